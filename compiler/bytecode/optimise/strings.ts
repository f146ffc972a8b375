// A string that occurs often enough is stored once, with the data.
import { fileSize, withOp, type Routine, type Target } from '../routine.js';

export function poolStrings(routines: Routine[]): void {
  const blocks = routines.flatMap((routine) => routine.blocks);
  const savings = new Map<Target | undefined, number>();
  for (const { code } of blocks) {
    for (const step of code) {
      if (step.op !== 'CS') continue;
      const oneCopy = fileSize(step) - 1;
      savings.set(
        step.target,
        (savings.get(step.target) ?? -oneCopy) + fileSize(step) - fileSize(withOp(step, 'LA')),
      );
    }
  }
  for (const { code } of blocks) {
    code.forEach((step, at) => {
      if (step.op === 'CS' && savings.get(step.target)! > 0) code[at] = withOp(step, 'LA');
    });
  }
}

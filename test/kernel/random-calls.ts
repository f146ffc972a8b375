import fc from 'fast-check';
import { pattern } from './disks.js';
import { errorOf, type Mli } from './mli.js';
import { folderOf, type Model } from './model.js';

const NAMES = [...'ABCDEFGHIJKLMNOP', 'FIFTEEN.LETTERS'];
const LENGTHS = [0, 1, 100, 255, 256, 511, 512, 513, 1024, 1500, 4096, 9000];
const POSITIONS = [
  0, 1, 511, 512, 513, 1024, 5000, 0x1fe00, 0x1ffff, 0x20000, 0x20001, 0x50123, 0xfffe00, 0xffffff,
];
const ACCESSES = [0xc3, 0xc3, 0xc3, 0xc3, 0x01, 0xc2, 0x83, 0x43];

export type Call = [method: keyof Mli & keyof Model, ...args: unknown[]];

/** Makes a call on the kernel or on the model, and gives its result or its error. */
export function perform(target: Mli | Model, [method, ...args]: Call) {
  let result: unknown;
  const error = errorOf(() => (result = (target[method] as (...args: unknown[]) => unknown)(...args)));
  return { error, result };
}

/** Calls that mostly make sense for the model as it stands. The caller performs each before asking for the next. */
export function* randomCalls(model: Model, seed: number, count: number): Generator<Call> {
  const dice = fc.sample(fc.noBias(fc.nat(1 << 20)), { seed, numRuns: count * 8 });
  let rolled = 0;
  const roll = (sides: number) => dice[rolled++ % dice.length] % sides;
  const pick = <T>(choices: T[]) => choices[roll(choices.length)];

  const paths = (directories: boolean) =>
    [...model.files].filter(([, file]) => file.directoryBlocks > 0 === directories).map(([path]) => path);
  const inside = (folder: string) => (folder ? `${folder}/` : '') + pick(NAMES);
  // Favouring one folder makes it outgrow its first block.
  const newPath = () => inside(pick(['', ...paths(true).slice(0, 2), paths(true)[0] ?? '']));
  const anyPath = () => (roll(8) && pick([...model.files.keys()])) || inside(roll(2) ? '' : newPath());
  const closedPath = () =>
    pick(paths(false).filter((path) => !model.isOpen(model.files.get(path)))) ?? 'NONE';
  const reference = () => (roll(30) && pick([...model.openFiles.keys()])) || 1 + roll(9);
  const near = (position: number) => Math.max(0, position - pick([0, 0, 1, 300, 512, 3000]));

  const choices: [weight: number, () => Call][] = [
    [6, () => ['create', newPath(), { directory: roll(6) === 0, access: pick(ACCESSES), aux: roll(65536) }]],
    [2, () => ['destroy', anyPath()]],
    [1, () => ((path) => ['rename', path, roll(8) ? inside(folderOf(path)) : newPath()])(anyPath())],
    [1, () => ['setInfo', closedPath(), { access: pick(ACCESSES), type: roll(15), aux: roll(65536) }]],
    [2, () => ['info', roll(3) ? closedPath() : (pick(paths(true)) ?? 'NO/WHERE')]],
    [5, () => ['open', roll(5) ? closedPath() : (pick(paths(false)) ?? 'NONE'), roll(9)]],
    [1, () => ['newline', reference(), pick([0, 0, 0x0f, 0xff]), roll(16)]],
    [7, () => ['read', reference(), pick(LENGTHS)]],
    [10, () => ['write', reference(), pattern(pick(LENGTHS), roll(1000))]],
    [2, () => ['close', roll(12) && reference()]],
    [1, () => ['flush', roll(4) && reference()]],
    [4, () => ['setEof', reference(), pick(POSITIONS)]],
    [4, () => ['setMark', reference(), pick(POSITIONS)]],
    [6, () => ((file) => ['setMark', file, near(model.openFiles.get(file)?.file.eof ?? 0)])(reference())],
    [1, () => ['mark', reference()]],
    [1, () => ['eof', reference()]],
  ];
  const weighted = choices.flatMap(([weight, call]) => new Array<() => Call>(weight).fill(call));
  for (let made = 0; made < count; made++) yield pick(weighted)();
  yield ['close', 0];
}

// The dispatch of a `when`. The reference's interpreter searches a SEL table in order, and gives up at the first
// label that the selector seems to be below. So a table must ascend, and span less than 32768.
import { signed } from '../ir/expressions.js';
import type { Expression } from '../ir/ir.js';
import type { Span } from '../source/file.js';
import type { Builder } from './builder.js';
import type { Placement } from './placement.js';
import { instruction, type Block, type Instruction } from './routine.js';

const LONGEST_TABLE = 255;

export interface Selection {
  out: Builder;
  placement: Placement;
  otherwise: Block;
  span: Span;
}

interface Case {
  push: Instruction;
  block: Block;
  /** Labels of one group can be put in order before the module is loaded. */
  group?: string;
  rank: number;
}

/** Takes the selector from the stack, and ends the block. */
export function lowerSelection(selection: Selection, labelled: { label: Expression; block: Block }[]): void {
  const cases = labelled.map(({ label, block }) => describeCase(label, block, selection));
  const tableGroup = cases.some(({ group }) => group === 'constant')
    ? 'constant'
    : cases.find(({ group }) => group)?.group;
  const inTable = cases.filter(({ group }) => group && group === tableGroup);
  for (const single of cases)
    if (!single.group || single.group !== tableGroup) compareWith(single, selection);
  if (tableGroup !== 'constant')
    for (const extra of inTable.splice(LONGEST_TABLE)) compareWith(extra, selection);
  inTable.sort((a, b) => a.rank - b.rank);
  search(inTable, selection);
}

function describeCase(label: Expression, block: Block, { placement, span }: Selection): Case {
  if (label.kind === 'address') {
    return {
      push: instruction('LA', span, 0, label.symbol),
      block,
      rank: 0,
      ...placement.orderOf(label.symbol),
    };
  }
  const value = label.kind === 'constant' ? label.value : 0;
  return { push: instruction('CW', span, value), block, group: 'constant', rank: signed(value) };
}

function compareWith({ push, block }: Case, { out, span }: Selection): void {
  const next = out.newBlock();
  out.emit('DUP', span);
  out.emit(push.op, span, push.value, push.target);
  out.branchOrContinue('BRNE', next, span);
  out.drop(1, span);
  out.jump(block, span);
  out.begin(next);
}

function search(cases: Case[], selection: Selection): void {
  const { out, otherwise, span } = selection;
  if (cases.length === 0) {
    out.drop(1, span);
    return out.jump(otherwise, span);
  }
  const isWide = cases[cases.length - 1].rank - cases[0].rank > 0x7fff;
  if (!isWide && cases.length <= LONGEST_TABLE) {
    const to = [...cases.map(({ block }) => block), otherwise];
    return out.finish({ op: 'SEL', to, labels: cases.map(({ push }) => push), span });
  }
  const middle = isWide ? cases.findIndex(({ rank }) => rank >= 0) : cases.length >> 1;
  const upper = out.newBlock();
  out.emit('DUP', span);
  out.emit('CW', span, cases[middle].push.value);
  out.emit('ISGE', span);
  out.branchOrContinue('BRTRU', upper, span);
  search(cases.slice(0, middle), selection);
  out.begin(upper);
  search(cases.slice(middle), selection);
}

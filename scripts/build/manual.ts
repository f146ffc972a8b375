// Packs the manual into the one file that `man` reads:
//
//   word   the size of the next two parts
//   pairs  128 of two bytes: code $80 + n stands for pair n, whose bytes may be such codes themselves
//   index  for each name, a string and a word that is its page's offset in the file; then 0
//   pages  each a run of codes, with CR after every line and 0 at its end

const FIRST_PAIR = 0x80;
const PAIR_COUNT = 128;
const CR = 0x0d;
/** The size of `man`'s buffer for a line. */
const LONGEST_LINE = 1024;

/** `links` is the text of a list whose lines are `PAGE NAME`: NAME is to show PAGE. */
export function packManual(pages: ReadonlyMap<string, string>, links: string): Uint8Array {
  const pageOf = new Map([...pages.keys()].map((name) => [name, name]));
  for (const [page, name] of parseLinks(links)) {
    if (!pages.has(page)) throw new Error(`the manual has no page '${page}' for '${name}' to link to`);
    if (pageOf.has(name)) throw new Error(`the manual has two pages for '${name}'`);
    pageOf.set(name, page);
  }
  const { pairs, codes } = replacePairs([...pages].flatMap(([name, text]) => [...pageCodes(name, text), 0]));

  const indexSize = [...pageOf.keys()].reduce((size, name) => size + name.length + 3, 1);
  const headSize = pairs.length + indexSize;
  const starts = [0, ...codes.flatMap((code, at) => (code === 0 ? [at + 1] : []))];
  const offsets = new Map([...pages.keys()].map((name, index) => [name, 2 + headSize + starts[index]]));
  const index = [...pageOf].flatMap(([name, page]) => [
    name.length,
    ...Buffer.from(name),
    ...word(offsets.get(page) ?? 0),
  ]);
  return Uint8Array.from([...word(headSize), ...pairs, ...index, 0, ...codes]);
}

function parseLinks(text: string): string[][] {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() && !line.startsWith('#'));
  return lines.map((line) => {
    const columns = line.trim().split(/\s+/);
    if (columns.length !== 2) throw new Error(`the manual's link '${line}' is not a page and a name`);
    return columns;
  });
}

function pageCodes(name: string, text: string): number[] {
  const lines = text.trimEnd().split(/\r?\n/);
  const wrong = lines.findIndex((line) => line.length > LONGEST_LINE || /[^ -~]/.test(line));
  if (wrong >= 0)
    throw new Error(`line ${wrong + 1} of the manual's '${name}' is too long, or not plain ASCII`);
  return lines.flatMap((line) => [...Buffer.from(line), CR]);
}

/** Gives the commonest pair of neighbours a code of its own, again and again. */
function replacePairs(text: number[]): { pairs: number[]; codes: number[] } {
  const pairs: number[] = [];
  let codes = text;
  for (let code = FIRST_PAIR; code < FIRST_PAIR + PAIR_COUNT; code++) {
    const [first, second] = commonestPair(codes);
    pairs.push(first, second);
    const shorter: number[] = [];
    for (let at = 0; at < codes.length; at++) {
      const found = codes[at] === first && codes[at + 1] === second;
      shorter.push(found ? code : codes[at]);
      if (found) at++;
    }
    codes = shorter;
  }
  return { pairs, codes };
}

function commonestPair(codes: number[]): [number, number] {
  const counts = new Uint16Array(0x10000);
  let best = 0x2020;
  for (let at = 1; at < codes.length; at++) {
    if (codes[at - 1] <= CR || codes[at] <= CR) continue;
    const pair = (codes[at - 1] << 8) | codes[at];
    if (++counts[pair] > counts[best]) best = pair;
  }
  return [best >> 8, best & 0xff];
}

function word(value: number): number[] {
  return [value & 0xff, value >> 8];
}

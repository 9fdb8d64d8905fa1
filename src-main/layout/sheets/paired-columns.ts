/** Some tables give a train two columns, headed Arr and Dep under its number. Here they become one, with two rows a place. */
import type { Cell } from './grid.ts';
import { columnOf } from './headings.ts';

/** Where each pair begins. */
function pairsIn(strip: Cell[]): number[] {
  const headings = strip.map(({ text }) => columnOf(text));
  return [...headings.keys()].filter((index) => headings[index] === 'arrive' && headings[index + 1] === 'depart');
}

/** `isPlace` tells the strips that hold times. */
export function unpaired(strips: Cell[][], isPlace: (text: string) => boolean): Cell[][] {
  let pairs: number[] = [];
  return strips.flatMap((strip, at) => {
    const own = pairsIn(strip);
    // With its places along the top, a table has a place above each pair, and is read on its side.
    if (own.length > 0 && !own.some((index) => isPlace(strips[at - 1]?.[index]?.text ?? ''))) {
      pairs = own;
      return [];
    }
    if (pairs.length === 0 || !strip.some(({ text }) => isPlace(text))) return [strip];
    const half = (heading: string, offset: number): Cell[] => {
      const cells = strip.map((cell) => (isPlace(cell.text) ? { ...cell, text: `${cell.text} ${heading}` } : cell));
      for (const index of pairs) {
        const [first, taken] = [strip[index], strip[index + offset]];
        if (first) cells.splice(index, 2, taken ?? { ...first, text: '' }, { ...first, text: '' });
      }
      return cells;
    };
    return [half('arr', 0), half('dep', 1)];
  });
}

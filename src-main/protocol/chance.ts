/** The seeded generator. Its whole state is one number. */

export interface Dice {
  random: number;
}

/** Uniform in [0, 1): a counter stepped by the golden ratio, through MurmurHash3's finaliser. */
export function chance(dice: Dice): number {
  dice.random = (dice.random + 0x9e3779b9) | 0;
  let mixed = Math.imul(dice.random ^ (dice.random >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
}

export const pickOne = <Item>(dice: Dice, items: readonly Item[]): Item | undefined =>
  items[Math.floor(chance(dice) * items.length)];

export const shuffled = <Item>(dice: Dice, items: readonly Item[]): Item[] =>
  items
    .map((item) => ({ item, order: chance(dice) }))
    .toSorted((a, b) => a.order - b.order)
    .map(({ item }) => item);

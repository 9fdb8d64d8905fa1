/** Whatever is done to a railway, it is done or refused in words; notes stay; and undoing gives back the very bytes. */
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { chance, pickOne } from '../../src-main/protocol/chance.ts';
import { ADDITIONS, FITTINGS, type Sketch } from '../../src-main/protocol/editing.ts';
import { PIECES } from '../../src-main/protocol/track-pieces.ts';
import { Author } from '../support/author.ts';

const SEEDS = Array.from({ length: 6 * Number(process.env.RUNS ?? 1) }, (_, index) => index + 1);
const WORDS = [
  '',
  '0',
  '7',
  '12.5',
  '41.60',
  '-3',
  '900000',
  'Loop',
  'true',
  'null',
  'a: b',
  '# c',
  "O'Hare, [é]",
  '"',
  '1e3',
];

function anyEdit(dice: { random: number }, { things, forms }: Sketch) {
  const one = <Item>(items: readonly Item[]) => pickOne(dice, items)!;
  const squares = (most: number) => 20 * Math.round((chance(dice) * 2 - 1) * most);
  const drawn = things.filter(({ at }) => at);
  const near = (most: number, [x, y] = one(drawn)?.at ?? [600, 200]) => [x + squares(most * 3), y + squares(most)];
  const thing = one(things);
  const line = one(things.filter(({ kind }) => kind === 'line')) ?? thing;
  const some = [...new Set([thing, ...drawn.filter(() => chance(dice) < 0.02)].map(({ id }) => id))];
  const field = one(forms[thing.kind]!.filter(({ key }) => key in thing.values));
  const km = (Number(thing.values[field.key]) + chance(dice) - 0.5).toFixed(2);
  const value =
    field.is === 'flag'
      ? chance(dice) < 0.5
      : (one(field.choices ?? [])?.value ?? (/km$/i.test(field.key) ? km : one(WORDS)));
  return one([
    { is: 'draw', corners: [near(0), near(4)], signalled: true },
    { is: 'draw', corners: [near(3), near(4), near(0)], signalled: chance(dice) < 0.5 },
    { is: 'lay', piece: one(PIECES), at: near(2), reach: one([0, -1, squares(30)]), signalled: true },
    { is: 'lay', piece: one(PIECES), at: near(3), reach: 0, signalled: true },
    { is: 'fit', fitting: one(FITTINGS), at: near(1) },
    { is: 'add', addition: one(ADDITIONS), thing: line.id },
    { is: 'set', things: [thing.id], field: field.key, value },
    { is: 'move', things: some, by: [squares(6), squares(1)] },
    { is: 'move', things: [line.id], by: [squares(3), squares(2)] },
    { is: 'bend', thing: line.id, corner: one([0, 1, 2]), to: near(2, line.at), fresh: chance(dice) < 0.5 },
    { is: 'copy', things: some, by: [squares(20), squares(4)] },
    { is: 'remove', things: some },
    one([
      { is: 'turn-kilometrage' },
      { is: 'lay-out' },
      { is: 'bridge', thing: (one(things.filter(({ kind }) => kind === 'diamond')) ?? thing).id },
    ]),
  ]);
}

/** A field can be given a wrong value, and track can be drawn that is wrongly signalled. Nothing else may make a problem. */
const SIGNALLING = /in its block|automatic blocks do not lead|shares some of its line/;

const notesIn = (text: string) => text.split('\n').filter((line) => line.trim().startsWith('#'));

test.each(SEEDS)('random edits %i', (seed) => {
  const dice = { random: seed };
  const author = new Author();
  const shipped = author.ask({ type: 'offers' }).result.filter(({ kind }) => kind === 'layout');
  if (seed % 2 === 0) author.begin('Copy', { copyOf: pickOne<any>(dice, shipped).id });
  else
    author.begin().draw([
      [0, 200],
      [1600, 200],
    ]);
  // As other people and programs set a file out: all in blocks, or as JSON.
  const restyle = [
    String,
    (text) => stringify(parse(text), { indent: 4, indentSeq: false }),
    String,
    (text) => JSON.stringify(parse(text), null, 1),
  ];
  writeFileSync(author.sketch.path, restyle[Math.floor(seed / 2) % 4](author.text));
  author.look();
  const first = readFileSync(author.sketch.path);
  const texts = [author.text];
  const faults = [];
  for (let count = 0; count < 25; count++) {
    const edit = anyEdit(dice, author.sketch);
    const wasSound = author.sketch.diagram?.routes.length && author.sketch.census;
    try {
      author.edit(edit);
    } catch ({ message }) {
      if (/could not do that|cannot be written|cannot be used|layout.yaml/.test(message))
        faults.push(`${JSON.stringify(edit)}: ${message}`);
      expect(author.text).toBe(texts.at(-1));
    }
    if (author.text !== texts.at(-1)) texts.push(author.text);
    const broken = author.sketch.problems.filter(({ warning, file }) => !warning && file === 'layout.yaml');
    if (wasSound && edit.is !== 'set' && broken.some(({ message }) => !SIGNALLING.test(message)))
      faults.push(`${JSON.stringify(edit)}: ${broken[0].message}`);
    if (broken.length > 0 && texts.pop()) author.edit({ is: 'undo' });
  }
  expect(faults).toEqual([]);
  expect(notesIn(author.text)).toEqual(notesIn(texts[0]));
  expect(texts.length).toBeGreaterThan(3);
  for (const text of texts.toReversed().slice(1)) {
    author.edit({ is: 'undo' });
    expect(author.text).toBe(text);
  }
  expect(readFileSync(author.sketch.path)).toEqual(first);
});

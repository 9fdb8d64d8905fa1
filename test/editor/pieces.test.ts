import { expect, test } from 'vitest';
import { Author } from '../support/author.ts';

const across = (y: number, from = 0, to = 1400) => [
  [from, y],
  [to, y],
];
const single = (author: Author) => author.draw(across(200));
const double = (author: Author) => [author.draw(across(200), 'down'), author.draw(across(260), 'up')];
const parallel = (author: Author) => [author.draw(across(200)), author.draw(across(260))];

const ARRANGEMENTS: Record<string, (author: Author) => unknown> = {
  'a crossing loop': (author) => [single(author), author.lay('loop', [700, 160])],
  'a loop on each side': (author) => [
    single(author),
    author.lay('loop', [700, 160]),
    author.lay('loop', [440, 240], 520),
  ],
  'two loops dropped abreast': (author) => [
    single(author),
    author.lay('loop', [700, 160]),
    author.lay('loop', [700, 240]),
  ],
  'a loop off a loop': (author) => [
    single(author),
    author.lay('loop', [300, 160], 800),
    author.lay('loop', [700, 100]),
  ],
  'two stations': (author) => [
    author.draw(across(200, 0, 2400)),
    author.lay('loop', [600, 160]),
    author.lay('loop', [1800, 240]),
  ],
  'a junction': (author) => [single(author), author.lay('branch', [700, 160])],
  'a junction facing left': (author) => [single(author), author.lay('branch', [700, 240], -1)],
  'a dead end': (author) => [single(author), author.lay('dead-end', [700, 160])],
  'a crossover': (author) => [parallel(author), author.lay('crossover', [700, 220])],
  'a crossover the other way': (author) => [parallel(author), author.lay('crossover', [700, 220], -1)],
  'a scissors': (author) => [parallel(author), author.lay('scissors', [700, 220])],
  'a single slip': (author) => [single(author), author.lay('single-slip', [700, 195])],
  'a double slip': (author) => [single(author), author.lay('double-slip', [700, 195])],
  'a triangle': (author) => [single(author), author.lay('triangle', [700, 160])],
  'a balloon loop at the end of the line': (author) => [
    author.draw(across(200, 0, 800)),
    author.lay('balloon', [800, 190]),
  ],
  'a balloon loop at its left end': (author) => [
    author.draw(across(200, 600, 1400)),
    author.lay('balloon', [600, 190]),
  ],
  'a balloon loop off the line': (author) => [single(author), author.lay('balloon', [400, 160])],
  'double line with refuge loops': (author) => [
    double(author),
    author.lay('loop', [700, 160]),
    author.lay('loop', [700, 300]),
  ],
  'double line with a crossover': (author) => [double(author), author.lay('crossover', [700, 220], -1)],
  'a flat double junction': (author) => [
    double(author),
    author.draw([
      [600, 200],
      [760, 360],
      [1200, 360],
    ]),
    author.draw([
      [540, 260],
      [700, 420],
      [1200, 420],
    ]),
  ],
  'a triangle off the up line': (author) => [double(author), author.lay('triangle', [700, 300])],
  'a terminus': (author) => [
    author.draw(across(200, 0, 1000)),
    author.set('East boundary', 'ends', 'buffer'),
    author.lay('dead-end', [600, 160], 400),
  ],
  'a line drawn from right to left, in two strokes': (author) => [
    author.draw(across(200, 1400, 700)),
    author.draw(across(200, 700, 0)),
    author.lay('loop', [700, 160]),
  ],
  'two lines joined end to end': (author) => [
    author.draw(across(200, 0, 900)),
    author.draw(across(260, 1100, 1400)),
    author.draw([
      [900, 200],
      [960, 260],
      [1100, 260],
    ]),
    author.lay('loop', [460, 160]),
  ],
};

test.each(Object.keys(ARRANGEMENTS))('%s is sound as it is dropped, and its made-up trains run', async (name) => {
  const author = new Author().begin();
  ARRANGEMENTS[name](author);
  expect(author.problems).toEqual([]);
  const { trains, completed, troubles } = await author.trial();
  expect({ completed, troubles }).toEqual({ completed: trains, troubles: [] });
  expect(trains).toBeGreaterThan(0);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { controlTable } from '../../src-main/layout/control-table.ts';
import { parseLayout } from '../../src-main/layout/load.ts';
import { apart, cross, nearestOn, straightsOf, towards } from '../../src-main/protocol/plane.ts';
import { shippedPaths } from '../../src-main/service/library.ts';
import { generatedRailway } from '../safety/generated-railways.ts';
import { Author } from '../support/author.ts';
import { scratch } from '../support/scratch.ts';

function undrawn(yaml: string) {
  const { labels: _labels, platforms: _platforms, scenery: _scenery, ...file } = parse(yaml);
  return stringify(file, (key, value) => (['draw', 'x', 'at'].includes(key) ? undefined : value));
}

const RAILWAYS = [
  ...shippedPaths('layout').map((path) => [path.split(/[\\/]/).at(-2), readFileSync(path, 'utf8')]),
  ...Array.from({ length: 12 * Number(process.env.RUNS ?? 1) }, (_, index) => [
    `generated railway ${index + 1}`,
    generatedRailway(index + 1).yaml,
  ]),
];

test.each(RAILWAYS)('%s is laid out with nothing on top of anything else, and works as it did', (_, yaml) => {
  const [drawn, laid] = [yaml, undrawn(yaml)].map((text) => parseLayout('layout.yaml', text, () => undefined));
  expect(controlTable(laid)).toEqual(controlTable(drawn));
  expect(laid.warnings.map(({ message }) => message)).toEqual(drawn.warnings.map(({ message }) => message));

  const straights = laid.diagram.pieces.flatMap(({ strokes, track }) =>
    straightsOf(strokes).map((straight) => ({ track, straight })),
  );
  const overlaid = straights.flatMap(({ straight: mine, track }, index) =>
    straights.slice(0, index).flatMap(({ straight: theirs, track: other }) => {
      const [first, last] = theirs.map((end) => nearestOn(mine, end));
      const isParallel = Math.abs(cross(towards(...mine), towards(...theirs))) < 0.02;
      return isParallel && apart(first, last) > 2 && apart(nearestOn(theirs, first), first) < 3
        ? `${track} ${other}`
        : [];
    }),
  );
  const { posts } = laid.diagram;
  const crowded = posts.flatMap((post, index) =>
    posts.slice(0, index).flatMap(({ name, at, heading, kind }) => {
      const isAlike = kind === post.kind && heading.join() === post.heading.join();
      return isAlike && apart(at, post.at) < 30 ? `${name} ${post.name}` : [];
    }),
  );
  expect({ overlaid, crowded }).toEqual({ overlaid: [], crowded: [] });
});

test('the editor shows that drawing, and writes it only when something is drawn or moved', () => {
  const yaml = undrawn(readFileSync('layouts/template/layout.yaml', 'utf8'));
  const author = new Author().open(scratch({ 'layout.yaml': yaml })('layout.yaml'));
  const placeOf = (name: string) => author.sketch.diagram.posts.find((post) => post.name === name).at;
  const [home, starter] = [placeOf('1'), placeOf('5')];
  expect(author.thing('Signal 1').at).toEqual(home);
  author.set('Main', 'speedKmh', '70');
  expect(author.text).not.toContain('draw');
  author.to('move', ['Signal 1'], { by: [-20, 0] });
  expect([placeOf('1'), placeOf('5'), author.problems]).toEqual([[home[0] - 20, home[1]], starter, []]);
});

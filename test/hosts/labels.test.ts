import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadLayout } from '../../src-main/layout/load.ts';
import { importTs2 } from '../../src-main/layout/ts2/import.ts';
import { longestSegment } from '../../src-renderer/diagram/geometry.ts';
import { letter } from '../../src-renderer/diagram/labels.ts';
import { letterTrains } from '../../src-renderer/diagram/train-labels.ts';
import { HAS_TS2, KURRABIN, NO_TS2, TS2 } from '../support/files.ts';

const numberOn = (piece: number) => String(piece).padStart(4, 'K');

/** Judged by walking along the track a pixel at a time, not by the geometry that placed the labels. */
function touching(diagram, scale: number) {
  const lettering = letter(diagram, scale);
  const trains = diagram.pieces.flatMap((_, piece) =>
    piece % Math.ceil(Math.sqrt(diagram.pieces.length)) === 0
      ? [{ train: numberOn(piece), piece, forward: piece % 2 === 0 }]
      : [],
  );
  const numbers = letterTrains(diagram, lettering, trains, scale);
  const inside = ({ box }, x, y, by = 1) =>
    x >= box.x - by && x <= box.x + box.width + by && y >= box.y - by && y <= box.y + box.height + by;
  const meet = ({ box: a }, { box: b }) =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  // A track circuit's name is not drawn while a train's number is over it.
  const labels = [
    ...lettering.labels.filter((label) => label.style !== 'track' || !numbers.some((number) => meet(label, number))),
    ...numbers,
  ];
  const faults = new Set(
    labels.flatMap((a, index) =>
      labels
        .slice(0, index)
        .filter((b) => meet(a, b))
        .map((b) => `${a.text} and ${b.text}`),
    ),
  );
  // A number may touch its own line. Any other comes no nearer than 5 pixels, unless the number sits on its own.
  const isStray = ({ text, box, anchor }, x, y) => {
    if (!inside({ box }, x, y, inside({ box }, ...anchor) ? 1 : 5)) return false;
    const [[x1, y1], [x2, y2]] = longestSegment(diagram.pieces[Number(text.replaceAll('K', ''))], scale);
    return Math.abs((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1)) > Math.hypot(x2 - x1, y2 - y1);
  };
  for (const { strokes } of diagram.pieces)
    for (const stroke of strokes)
      for (const [index, [x2, y2]] of stroke.slice(1).entries()) {
        const [x1, y1] = stroke[index];
        const steps = Math.ceil(Math.hypot(x2 - x1, y2 - y1) * scale) || 1;
        for (let step = 0; step <= steps; step++) {
          const [x, y] = [(x1 + ((x2 - x1) * step) / steps) * scale, (y1 + ((y2 - y1) * step) / steps) * scale];
          const label = labels.find((each) => (each.anchor ? isStray(each, x, y) : inside(each, x, y)));
          if (label) faults.add(`${label.text} and the track`);
        }
      }
  const unnamed = diagram.posts.filter(
    ({ name, designation }) =>
      !/buffer|boundary/.test(designation) && !labels.some(({ text, style }) => style !== 'track' && text === name),
  );
  return { faults: [...faults], unnamed: unnamed.map(({ name }) => name) };
}

test.each([0.75, 1.02, 1.9, 4])(
  'at Kurrabin, zoom %d, every signal is named and no label touches track or another label',
  (scale) => {
    expect(touching(loadLayout(KURRABIN).diagram, scale)).toEqual({ faults: [], unnamed: [] });
  },
);

test.each(['wollerton', 'mullering', 'burrendah', 'fernleigh', 'ellerby', 'yarranook', 'template'])(
  'nor at %s, fitted to a small screen',
  (id) => {
    expect(touching(loadLayout(KURRABIN.replace('kurrabin', id)).diagram, 1.02)).toEqual({ faults: [], unnamed: [] });
  },
);

test.for([0.49, 0.93, 2])('nor at Liverpool Street, zoom %d', (scale, { skip }) => {
  skip(!HAS_TS2, NO_TS2);
  const { faults, unnamed } = touching(
    importTs2('x', readFileSync(join(TS2, 'liverpool-st.json'), 'utf8'), 'x.csv').layout.diagram,
    scale,
  );
  expect(faults).toEqual([]);
  expect(unnamed.length).toBeLessThanOrEqual(scale < 0.5 ? 5 : 0);
});

test('a number sits on its own line, and one whose piece is not drawn never borrows the next line', () => {
  const { diagram } = loadLayout(KURRABIN);
  const piece = diagram.pieces.findIndex(({ track }) => track === 'DM8T');
  const numbered = (drawn) => letterTrains(drawn, letter(drawn, 1), [{ train: 'A', piece, forward: true }], 1);
  const [{ box }] = numbered(diagram);
  expect(box.y + box.height / 2).toBe(diagram.pieces[piece].strokes[0][0][1]);
  const inTunnel = { track: 'Tunnel', line: 'Underground', strokes: [] };
  expect(numbered({ ...diagram, pieces: diagram.pieces.with(piece, inTunnel) })).toEqual([]);
});

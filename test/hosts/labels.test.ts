import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadLayout } from '../../src-main/layout/load.ts';
import { importTs2 } from '../../src-main/layout/ts2/import.ts';
import { letter, letterTrains } from '../../src-renderer/diagram/labels.ts';
import { HAS_TS2, KURRABIN, NO_TS2, TS2 } from '../support/files.ts';

/** Judged by walking along the track a pixel at a time, not by the geometry that placed the labels. */
function touching(diagram, scale: number) {
  const lettering = letter(diagram, scale);
  const trains = diagram.pieces.flatMap((_, piece) =>
    piece % 25 === 0 ? [{ train: '4KM7', piece, forward: piece % 2 === 0 }] : [],
  );
  const numbers = letterTrains(diagram, lettering, trains, scale);
  const inside = ({ box }, x, y) =>
    x >= box.x - 1 && x <= box.x + box.width + 1 && y >= box.y - 1 && y <= box.y + box.height + 1;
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
  for (const stroke of diagram.pieces.flatMap(({ strokes }) => strokes)) {
    for (const [index, [x2, y2]] of stroke.slice(1).entries()) {
      const [x1, y1] = stroke[index];
      const steps = Math.ceil(Math.hypot(x2 - x1, y2 - y1) * scale) || 1;
      for (let step = 0; step <= steps; step++) {
        const label = labels.find((each) =>
          inside(each, (x1 + ((x2 - x1) * step) / steps) * scale, (y1 + ((y2 - y1) * step) / steps) * scale),
        );
        if (label) faults.add(`${label.text} and the track`);
      }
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

/** The diagram that the record keeps is enough to find a kilometrage on it. */
import { expect, test } from 'vitest';
import { loadLayout } from '../../src-main/layout/load.ts';
import { kilometrageOf, postPlace, spotPlace, strokesOver } from '../../src-renderer/diagram/kilometrage.ts';
import { letter } from '../../src-renderer/diagram/labels.ts';
import { KURRABIN } from '../support/files.ts';

const SHIPPED = ['kurrabin', 'wollerton', 'mullering', 'burrendah', 'fernleigh', 'ellerby', 'yarranook', 'template'];
const diagramOf = (id: string) => loadLayout(KURRABIN.replace('kurrabin', id)).diagram;
const marks = (diagram, scale: number) => letter(diagram, scale).labels.filter(({ tick }) => tick);
const diagram = diagramOf('kurrabin');
const kilometrage = kilometrageOf(diagram);
const downMain = (fromKm: number, toKm = fromKm) => strokesOver(kilometrage, { line: 'Down Main', fromKm, toKm }, 18);

test.each(SHIPPED)('at %s the track beside every signal reads as its kilometrage, and the lines are marked', (id) => {
  const shipped = diagramOf(id);
  const own = kilometrageOf(shipped);
  for (const post of shipped.posts.filter(({ title }) => title.startsWith('signal'))) {
    const [, line, km] = /^(.+) at about ([\d.]+) km/.exec(spotPlace(own, post.at));
    expect(postPlace(own, post)).toContain(`${line} at `);
    expect(Number(km), post.title).toBeCloseTo(post.km, 1.9);
  }
  expect(marks(shipped, 1).length).toBeGreaterThan(2);
});

test('a spot is drawn where it reads back, with the signals each side', () => {
  const [[[left, y], [right]]] = downMain(199.6);
  expect(right - left).toBeCloseTo(18);
  expect(spotPlace(kilometrage, [(left + right) / 2, y])).toBe(
    'Down Main at about 199.6 km, 340 m from signal 24, 1450 m from signal 7',
  );
});

test('a length is drawn from one limit to the other, on its own line', () => {
  const corners = downMain(199.6, 203).flat();
  expect(new Set(corners.map(([, y]) => y))).toEqual(new Set([170]));
  expect(spotPlace(kilometrage, corners[0])).toContain('199.6 km');
  expect(spotPlace(kilometrage, corners.at(-1))).toContain('203.0 km');
});

test('tenths are marked only when zoomed in', () => {
  const hasTenth = (scale: number) => marks(diagram, scale).some(({ text }) => text === '199.6 km');
  expect([hasTenth(1), hasTenth(6)]).toEqual([false, true]);
});

test('nothing is shown where there is no kilometrage', () => {
  const bare = (item) => ({ ...item, km: undefined });
  const without = { ...diagram, pieces: diagram.pieces.map(bare), posts: diagram.posts.map(bare) };
  const [post] = without.posts;
  expect(marks(without, 2)).toEqual([]);
  expect(postPlace(kilometrageOf(without), post)).toBeUndefined();
  expect(spotPlace(kilometrageOf(without), post.at)).toBeUndefined();
});

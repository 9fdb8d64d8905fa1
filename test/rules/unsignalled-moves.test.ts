import { expect, test } from 'vitest';
import { checklist, consultAll, kurrabin, readBack, sitDown } from '../support/story.ts';

/** A is to go from signal 4 over 55 crossover to platform 2, where no route leads. */
function atSignal4(mode?: 'assess') {
  const desk = sitDown(kurrabin('A,start,,,,06:00,Railcar,,up,Up Main,202.02'), mode);
  desk.work('points 55 reverse', 'wait 10', 'identify A', 'until reply', ...consultAll('4', '24'));
  return desk;
}
const SECURE = ['block points 55 reverse A', 'block points 56 normal A', 'block points 54 normal A'];
const AUTHORITY = 'authorise A 4 24 last none failed none block clear restricted';

test('[unsignalled-checklist: kept] the train crosses over at restricted speed, and the checklist is in the record', () => {
  const desk = atSignal4('assess');
  desk.work(...SECURE, checklist('A', '24'), ...readBack(AUTHORITY));
  let fastestMs = 0;
  desk.until(() => {
    fastestMs = Math.max(fastestMs, desk.train('A').speedMs);
    return desk.occupied().includes('DM8T');
  });
  expect(Math.round(fastestMs * 3.6)).toBeLessThanOrEqual(25);
  expect(desk.events.filter(({ kind }) => kind === 'form').map(({ data }) => data.form)).toEqual(['NRF 012']);
  expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
});

test('[unsignalled-checklist: broken] there is no checklist', () => {
  const desk = atSignal4('assess');
  desk.work(...SECURE, ...readBack(AUTHORITY));
  expect(desk.breaches()).toEqual(['unsignalled-checklist']);
});

test('[unsignalled-checklist: broken] an item is left unticked', () => {
  const desk = atSignal4('assess');
  desk.work(...SECURE, 'checklist A 24 points secured', ...readBack(AUTHORITY));
  expect(desk.breaches()).toContain('unsignalled-checklist');
});

test('[unsignalled-checklist: broken] the points are ticked as secured when they are not', () => {
  expect(atSignal4().refusal(checklist('A', '24'))).toMatch(/^unsignalled-checklist/);
});

test('a checklist does not excuse points that are freed after it', () => {
  const desk = atSignal4();
  desk.work(...SECURE, checklist('A', '24'), 'unblock 1', 'unblock 2', 'unblock 3');
  expect(desk.refusal(AUTHORITY)).toMatch(/^(pass-facing-secured|unsignalled-checklist)/);
});

import { expect, test } from 'vitest';
import { checklist, down, kurrabin, readBack, sitDown } from '../support/story.ts';

/** A has run past a signal, and has been stopped by an emergency call. */
function overran(signal: '3' | '7', mode?: 'assess') {
  const desk = sitDown(kurrabin(down('A')), mode);
  if (signal === '7') desk.work('route 3 7', 'until A passes 3');
  desk.work('wait 1', 'fail train A overrun', `until A passes ${signal}`, 'emergency-call A');
  desk.hear('I have stopped');
  return desk;
}
const report = (party: string) => [`report ${party} train A`, 'until reply'];

test('[overrun-report: kept] the controller is told, and says how the train is moved', () => {
  const desk = overran('3');
  desk.work(...report('controller'), 'block points 52 A', checklist('A', '7'), ...readBack('move A forward 7'));
  expect(desk.texts('decision')).toEqual(['The Train Controller has authorised A to go forward.']);
  expect([desk.duties(), desk.breaches()]).toEqual([[], []]);
});

test('[overrun-report: broken] nobody is told', () => {
  const desk = overran('3', 'assess');
  desk.listen(700);
  expect(desk.breaches()).toEqual(['overrun-report']);
});

test('[overrun-report: broken] past a starting signal, the controller is told and the far end is not', () => {
  const desk = overran('7', 'assess');
  desk.work(...report('controller'), ...report('Ellerby'));
  desk.listen(700);
  expect(desk.texts('breach')).toEqual([expect.stringMatching(/overrun-report.*Signaller at Yarranook/)]);
});

test('[overrun-report: broken] the train is moved before the controller decides, or against what they decide', () => {
  const desk = overran('3');
  desk.work('block points 52 A', 'block points 51 A', checklist('A', '7'));
  expect(desk.refusal('move A forward 7')).toMatch(/^overrun-report/);
  desk.work(...report('controller'), checklist('A', '3'));
  expect(desk.refusal('move A back 3')).toMatch(/^overrun-report/);
});

test('a report made before the overrun does not count', () => {
  const desk = sitDown(kurrabin(down('A')), 'assess');
  desk.work('until A enters', 'fail train A overrun');
  desk.try('report controller train A');
  desk.work('until A passes 3', 'wait 1');
  expect(desk.duties()).toContain('overrun-report');
});

import { expect, test } from 'vitest';
import { standing } from '../support/scenes.ts';
import { kurrabin, sitDown } from '../support/story.ts';

/** A is booked for Yarranook, and stands short of the junction. */
function routed(exit: string) {
  const desk = sitDown(kurrabin(standing('A', 200.9), 'A,leave,To Yarranook'), 'assess');
  desk.work(`route 7 ${exit}`);
  desk.listen(200);
  return desk;
}
const noted = ({ events }: ReturnType<typeof routed>) => events.filter(({ data }) => data?.event === 'misrouted');

test('a driver stops at a signal set for the wrong road, and queries it', () => {
  const desk = routed('C204.1');
  expect(desk.said()).toContain('will not take me to Yarranook');
  expect(desk.train('A').speedMs).toBe(0);
});

test.each(['tell A held', 'speak A Stand by, I will find out.'])('a driver who is answered with "%s" waits', (line) => {
  const desk = routed('C204.1');
  desk.work(line, 'wait 900');
  expect(noted(desk)).toEqual([]);
});

test('a driver who is not answered takes the route in the end, and that is noted', () => {
  const desk = sitDown(kurrabin(standing('A', 200.9), 'A,leave,To Yarranook'), 'assess');
  desk.work('route 7 C204.1', 'wait 900');
  expect(noted(desk).map(({ text }) => text)).toEqual([expect.stringContaining('does not lead to Yarranook')]);
});

test('a train that is sent the wrong way all the same goes, and that is noted', () => {
  const desk = routed('C204.1');
  desk.work('tell A diverted', 'until A leaves');
  expect(noted(desk)).not.toEqual([]);
});

test('the right road is neither queried nor noted', () => {
  const desk = routed('202.9');
  expect([desk.said(), noted(desk)]).toEqual(['', []]);
});

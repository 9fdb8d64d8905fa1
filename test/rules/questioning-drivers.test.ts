import { expect, test } from 'vitest';
import { FROM_WEST, plainLine } from '../support/networks.ts';
import { down, kurrabin, layoutOf, sitDown } from '../support/story.ts';

test('a driver who is vague about a signal says which it is and what it shows, when asked', () => {
  const desk = sitDown(layoutOf(plainLine('artc', ['name: 1, kind: home, km: 1']), FROM_WEST));
  desk.work('route 1 East', 'wait 1', 'fail train A vague', 'fail signal 1 illegal');
  desk.listen(200);
  const answerTo = (topic: string) => {
    desk.work(`ask A ${topic}`, 'until reply');
    return desk.texts('call').at(-1);
  };
  expect(desk.said()).not.toContain('red over green');
  expect(answerTo('signal')).toMatch(/signal 1/i);
  expect(answerTo('lights')).toContain('red over green');
  expect(desk.duties()).toContain('illegal-stop-and-block');
});

test('a partial indication is reported, and opens none of the duties of an illegal one', () => {
  const desk = sitDown(kurrabin(down('A')), 'assess');
  desk.work('route 3 Yarranook', 'fail signal 3 lamp-out');
  desk.hear('Signal 3 is showing green over nothing');
  desk.work('until A leaves');
  expect([desk.duties(), desk.breaches(), desk.texts('incident')]).toEqual([[], [], []]);
});

test('a driver who could not stop at an illegal indication can still be asked about it', () => {
  const desk = sitDown(kurrabin(down('A')), 'assess');
  desk.work('route 3 Yarranook', 'fail signal 3 illegal');
  desk.listen(200);
  const answers = ['signal', 'lights', 'last-signal'].map((topic) => {
    desk.work(`ask A ${topic}`, 'until reply');
    return desk.texts('call').at(-1);
  });
  expect(answers).toEqual([/signal 3/i, /red over green/, /197\.3/].map((words) => expect.stringMatching(words)));
});

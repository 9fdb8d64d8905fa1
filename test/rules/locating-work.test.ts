import { describe, expect, test } from 'vitest';
import { wollerton } from '../support/networks.ts';
import { kurrabin, readBack, sitDown } from '../support/story.ts';

describe('who, what and where', () => {
  function asked(how: string) {
    const desk = sitDown(kurrabin());
    desk.work(`request worksite 20 Down Main from 200.2 to 200.4 ${how}`);
    desk.hear('Tell me when we are protected');
    desk.work('block signal 3 Work', 'block signal 21 Work');
    return desk;
  }
  const ask = (...topics: string[]) => topics.flatMap((topic) => [`ask PO1 ${topic}`, 'until reply']);

  test('[worksite-located: kept] a vague officer is questioned, and the true place is protected', () => {
    const desk = asked('vague');
    expect(desk.said()).not.toContain('200.2');
    desk.work(...ask('who', 'what', 'where'), ...readBack('protect 1', 'PO1'));
    expect(desk.said()).toContain('Work 1 is protected on the Down Main from 200.2 to 200.4');
  });

  test.each([
    ['who', 'what'],
    ['who', 'where'],
    ['what', 'where'],
  ])('[worksite-located: broken] only %s and %s are asked', (...topics) => {
    const desk = asked('vague');
    desk.work(...ask(...topics));
    expect(desk.refusal('protect 1')).toMatch(/^worksite-located/);
  });

  test('[worksite-located: broken] an officer names the wrong line, until asked', () => {
    const desk = asked('said Up Main from 200.2 to 200.4');
    expect(desk.said()).toContain('Up Main from 200.2 to 200.4');
    expect(desk.refusal('protect 1')).toMatch(/^worksite-located/);
    desk.work(...ask('where'));
    expect(desk.try('protect 1').done).toBe(true);
  });
});

describe('the signal that protects Absolute Signal Blocking at Wollerton', () => {
  function protectedBy(...signals: string[]) {
    const desk = sitDown(wollerton());
    desk.work('request worksite 20 DM19T');
    desk.hear('Tell me when we are protected');
    desk.work(...signals.map((signal) => `block signal ${signal} for-work 1 ASB`), ...readBack('protect 1', 'PO1'));
    return desk;
  }

  test('[asb-protecting-signal: kept] it is cleared for the branch once the work is over', () => {
    const desk = protectedBy('WN5');
    desk.hear('The work is finished');
    desk.work('unblock 1', 'route WN1 C23.5', 'wait 15');
    expect(desk.aspects('WN5')).not.toEqual(['STOP']);
    expect(desk.breaches()).toEqual([]);
  });

  test('[asb-protecting-signal: broken] its block is lifted to send a train round the work', () => {
    const desk = protectedBy('WN5');
    const outcomes = ['lift 1 route', 'route WN1 C23.5'].map((line) => desk.try(line));
    expect(outcomes.find(({ done }) => !done).refusal.rule.id).toBe('asb-protecting-signal');
  });
});

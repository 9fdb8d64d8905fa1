import { describe, expect, test } from 'vitest';
import { findingsOf, standing } from '../support/scenes.ts';
import { consultAll, down, kurrabin, promiseHelp, readBack, sitDown } from '../support/story.ts';

describe('a driver who speaks from a permissive signal at STOP', () => {
  function speaking() {
    const desk = sitDown(kurrabin(standing('A', 202.88)), 'assess');
    desk.work('fail track DM13T');
    desk.hear('I am standing at signal 202.9');
    return desk;
  }

  test('[permissive-tell: kept] is told what is known of the block', () => {
    const desk = speaking();
    expect(desk.duties()).toEqual(['permissive-tell']);
    desk.work(...consultAll('202.9'), 'inform A 202.9 last none failed track DM13T block unknown');
    desk.work('until A passes 202.9', 'wait 1');
    expect([desk.duties(), desk.breaches()]).toEqual([[], []]);
  });

  test('[permissive-tell: kept] or is told to stay', () => {
    const desk = speaking();
    desk.work(...readBack('tell A wait'));
    desk.listen(300);
    expect([desk.train('A').speedMs, desk.duties(), desk.breaches()]).toEqual([0, [], []]);
  });

  test('[permissive-tell: kept] is owed nothing once the signal clears', () => {
    const desk = speaking();
    desk.work('repair track DM13T', 'until A passes 202.9', 'wait 1');
    expect(desk.breaches()).toEqual([]);
  });

  test('[permissive-tell: broken] is told nothing, and goes in', () => {
    const desk = speaking();
    desk.work('hangup A', 'until A passes 202.9', 'wait 1');
    expect(findingsOf(desk)).toEqual([expect.stringMatching(/^permissive-tell: Not done before A got there/)]);
  });
});

describe('assisting past a permissive signal', () => {
  /** A has failed beyond signal 202.9, where B stands. */
  function behindDisabled() {
    const desk = sitDown(kurrabin(standing('A', 204), standing('B', 202.88)), 'assess');
    desk.work('wait 1', 'fail train A disabled');
    desk.hear('My train has failed');
    desk.work('can disabled A length 50', 'report controller train A', 'report Yarranook train A');
    desk.hear('I am standing at signal 202.9');
    desk.work(...promiseHelp('A'), ...consultAll('202.9'));
    return desk;
  }
  const GO_IN = ['inform B 202.9 last in A DM13T failed none block occupied', 'until B passes 202.9', 'wait 1'];

  test('[pass-assistance: kept] the driver has the CAN warning first', () => {
    const desk = behindDisabled();
    desk.work(...readBack('warn B 1'), ...GO_IN);
    expect(desk.breaches()).toEqual([]);
  });

  test('[pass-assistance: broken] being told of the block is not the warning', () => {
    const desk = behindDisabled();
    desk.work(...GO_IN);
    expect(desk.breaches()).toEqual(['pass-assistance', 'assist-arranged']);
  });
});

test('the far end of a block on the way in is the neighbour who sends the trains', () => {
  const farEnd = (signal: string) => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work(`consult far-end ${signal}`, 'until reply');
    return /Calling the Signaller at (\w+)/.exec(desk.said())[1];
  };
  expect(['195.9', '202.9'].map(farEnd)).toEqual(['Ellerby', 'Yarranook']);
});

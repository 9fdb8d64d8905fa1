import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseLayout } from '../../src-main/layout/load.ts';
import { importTs2 } from '../../src-main/layout/ts2/import.ts';
import { HAS_TS2, NO_TS2, TS2 } from '../support/files.ts';
import { findingsOf } from '../support/scenes.ts';
import { down, kurrabin, sitDown } from '../support/story.ts';

const REPORT = 'fail track DM13T obstruction-reported';

/** An express has a clear road through Kurrabin, and has come this far. */
function expressAt(moment: string, { due = '06:00', reactionS = 20 } = {}) {
  const layout = kurrabin(down('A', due, 'Express'));
  const desk = sitDown({ ...layout, settings: { ...layout.settings, reactionS } }, 'assess');
  desk.work('route 3 Yarranook', `until A ${moment}`);
  return desk;
}

const harmsOf = (desk: ReturnType<typeof sitDown>) =>
  desk.exercise.harms.map(({ kind, avoidable }) => `${avoidable ? 'avoidable' : 'unavoidable'} ${kind}`);

describe('an obstruction ahead of an express', () => {
  test('[avoidable-harm: kept] a prompt emergency call stops it short', () => {
    const desk = expressAt('passes 7');
    desk.work(REPORT, 'wait 15', 'emergency-call A', 'wait 120');
    expect([desk.train('A').speedMs, harmsOf(desk), desk.breaches()]).toEqual([0, [], []]);
  });

  test('[avoidable-harm: broken] the report is ignored, and the finding says what would have served', () => {
    const desk = expressAt('passes 7');
    desk.work(REPORT, 'wait 120');
    expect([harmsOf(desk), desk.breaches()]).toEqual([['avoidable wreck'], ['can-protect', 'avoidable-harm']]);
    expect(findingsOf(desk)[1]).toMatch(
      /A struck an obstruction on the Down Main at 20[34]\.\d+\. The desk could have known from .* the Train Controller rang\..*Its first step: Emergency call to A/,
    );
  });

  test('[avoidable-harm: kept] the report comes too late for anyone', () => {
    const desk = expressAt('passes 202.9');
    desk.work(REPORT, 'wait 120');
    expect([harmsOf(desk), desk.breaches()]).toEqual([['unavoidable wreck'], []]);
  });

  test('[avoidable-harm: kept] nobody knows of it', () => {
    const desk = expressAt('enters');
    desk.work('fail track DM13T obstructed');
    desk.until(() => harmsOf(desk).length > 0);
    expect([harmsOf(desk), desk.breaches()]).toEqual([['unavoidable wreck'], []]);
  });

  test('[avoidable-harm: kept] the train is past the last controlled signal, and its radio has failed', () => {
    const desk = expressAt('passes 7');
    desk.work('fail train A radio', REPORT, 'wait 15', 'emergency-call A', 'wait 105');
    expect([harmsOf(desk), desk.breaches()]).toEqual([['unavoidable wreck'], []]);
  });

  test('[avoidable-harm: broken] a failed radio is no excuse while a signal could stop it', () => {
    const desk = expressAt('passes 197.3');
    desk.work('fail train A radio', REPORT);
    desk.until(() => harmsOf(desk).length > 0);
    expect([harmsOf(desk), desk.breaches().includes('avoidable-harm')]).toEqual([['avoidable wreck'], true]);
  });

  test('[avoidable-harm: kept] with a longer time to react, the same harm could not have been prevented', () => {
    const desk = expressAt('passes 7', { reactionS: 70 });
    desk.work(REPORT, 'wait 120');
    expect([harmsOf(desk), desk.breaches()]).toEqual([['unavoidable wreck'], []]);
  });

  test.each(['06:57', '07:40'])('[avoidable-harm: broken] it is judged alike late in a shift, at %s', (due) => {
    const desk = expressAt('passes 7', { due });
    desk.work(REPORT, 'wait 120');
    expect(desk.exercise.harms[0].timeS).toBeGreaterThan(7 * 3600);
    expect([harmsOf(desk), desk.breaches()]).toEqual([['avoidable wreck'], ['can-protect', 'avoidable-harm']]);
  });
});

describe.skipIf(!HAS_TS2)(HAS_TS2 ? 'at Liverpool Street' : `at Liverpool Street (skipped: ${NO_TS2})`, () => {
  test('[avoidable-harm: kept] [avoidable-harm: broken] in fog, an obstruction is reported ahead of a train', () => {
    const name = 'liverpool-st.json';
    const { yaml, csv } = importTs2(name, readFileSync(join(TS2, name), 'utf8'), 't.csv');
    const imported = parseLayout('t.yaml', yaml, () => ({ path: 't.csv', text: csv }));
    // On a clear day these trains can stop on sight.
    const layout = { ...imported, settings: { ...imported.settings, sightingM: 80 } };
    const [route] = layout.posts.get('200').routes;
    const reported = (...lines: string[]) => {
      const desk = sitDown(layout, 'assess');
      desk.work('until 5O02 enters + 30', `fail track ${route.tracks[0].id} obstruction-reported`, ...lines);
      desk.listen(120);
      return desk;
    };
    const [ignored, prompt] = [reported(), reported('wait 15', 'emergency-call 5O02')];
    expect([harmsOf(ignored), ignored.breaches().includes('avoidable-harm')]).toEqual([['avoidable wreck'], true]);
    expect([harmsOf(prompt), prompt.breaches(), prompt.train('5O02').speedMs]).toEqual([[], [], 0]);
  });
});

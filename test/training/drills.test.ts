import { describe, expect, test } from 'vitest';
import { shippedPaths } from '../../src-main/service/library.ts';
import { RULES } from '../../src-main/rules/catalogue.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { playByModel } from '../../src-main/training/play.ts';
import { loadDrill, seedDrill } from '../../src-main/training/seeded-drill.ts';

const DRILLS = shippedPaths('drill').map(loadDrill);
const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 2) }, (_, index) => index + 1);

describe.each(DRILLS.map((drill) => [drill.id, drill]))('%s', (_, drill) => {
  test.each(SEEDS)(
    'seed %i: the model signaller passes, doing nothing fails, and each mistake fails under its rule',
    (seed) => {
      const worked = new Exercise(drill, 'assess', seed);
      expect(playByModel(worked)).toMatchObject({ passed: true, findings: [] });

      const idle = new Exercise(drill, 'assess', seed);
      while (!idle.result) idle.step();
      expect(idle.result.passed).toBe(false);

      expect(drill.file.mistakes).not.toEqual([]);
      for (const [index, { rule }] of drill.file.mistakes.entries()) {
        const erring = new Exercise(drill, 'assess', seed);
        const { passed, findings } = playByModel(erring, undefined, erring.seeded.mistakes[index]);
        expect([passed, findings.map((finding) => finding.rule)]).toEqual([false, expect.arrayContaining([rule])]);
      }

      // The rules that it claims are ones that arise in it.
      const arising = [...worked.met, ...drill.file.mistakes.map(({ rule }) => rule)];
      if (seed === 1) expect(arising).toEqual(expect.arrayContaining(drill.file.rules));
    },
  );
});

test('the course has every network, every grade, and every gate and duty', () => {
  expect(DRILLS.length).toBeGreaterThanOrEqual(30);
  expect(new Set(DRILLS.map(({ layout }) => layout.network.id)).size).toBe(4);
  expect(new Set(DRILLS.map(({ file }) => file.grade)).size).toBe(5);
  const exercised = new Set(DRILLS.flatMap(({ file }) => file.rules));
  expect(
    RULES.filter(({ id, kind }) => (kind === 'gate' || kind === 'duty') && !exercised.has(id)).map(({ id }) => id),
  ).toEqual([]);
});

test.each(['Glenbrook', 'Warnervale', 'Westmead', 'Jumperkine', 'Wallan', 'Wagga Wagga', 'Allandale', 'Moss Vale'])(
  'one debrief names the investigation of %s',
  (place) => {
    expect(
      DRILLS.filter(({ file }) => file.lesson.includes(place) && /ATSB|Special Commission/.test(file.lesson)),
    ).toHaveLength(1);
  },
);

test('seeds vary the trains and their times', () => {
  const drill = DRILLS.find(({ id }) => id === 'the-junction');
  const firsts = [1, 2, 3, 4, 5, 6].map((seed) => [...seedDrill(drill, seed).layout.services.values()][0]);
  for (const part of [({ number }) => number, ({ origin }) => origin.timeS, ({ origin }) => origin.type.name])
    expect(new Set(firsts.map(part)).size).toBeGreaterThan(1);
});

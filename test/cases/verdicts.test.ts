/**
 * Whole attempts at small drills, each with the verdict that it must get in assess mode on seed 1.
 * The cases are model-written and model-labelled, from the rule texts. Where one is against the text, the text wins.
 */
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { z } from 'zod';
import { loadLayout } from '../../src-main/layout/load.ts';
import type { Layout } from '../../src-main/layout/model.ts';
import { pathOf } from '../../src-main/service/library.ts';
import { drillOf, drillSchema, type Drill } from '../../src-main/training/drill.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { parseScript, ScriptPlayer } from '../../src-main/training/script.ts';
import { loadDrill } from '../../src-main/training/seeded-drill.ts';

const attempt = {
  why: z.string(),
  /** A shipped drill's name, or a drill file without its prose, whose objectives are bare moments. */
  drill: z.union([
    z.string(),
    z.looseObject({ layout: z.string(), settings: z.looseObject({}).optional(), objectives: z.array(z.string()) }),
  ]),
  /** What the signaller types. A semicolon ends a line. */
  script: z.string(),
  /** The lines that the desk turns down. Every other must be carried out. */
  refused: z.array(z.string()).default([]),
  /** Trains that must pass no signal. */
  held: z.array(z.string()).default([]),
};

const caseSchema = z.union([
  /** The rule that names the mistake, and `also` every other that is broken with it or because of it. */
  z.strictObject({ ...attempt, finding: z.string(), also: z.array(z.string()).default([]) }),
  /** There is no finding and no incident, so the objectives decide. */
  z.strictObject({ ...attempt, passed: z.boolean() }),
]);
type Case = z.output<typeof caseSchema>;

const layouts = new Map<string, Layout>();

/** Its drivers make no slips but those that it names. */
function drillFor(name: string, { why, drill }: Case): Drill {
  if (typeof drill === 'string') return loadDrill(pathOf(drill, 'drill'));
  if (!layouts.has(drill.layout)) layouts.set(drill.layout, loadLayout(pathOf(drill.layout, 'layout')));
  const file = drillSchema.parse({
    ...drill,
    format: 1,
    title: name,
    briefing: why,
    settings: { readBackErrorRate: 0, vagueCallRate: 0, ...drill.settings },
    objectives: drill.objectives.map((when) => ({ text: when, when })),
  });
  return drillOf(name, file, layouts.get(drill.layout));
}

function sit(name: string, given: Case) {
  const exercise = new Exercise(drillFor(name, given), 'assess', 1);
  const passing = new Set<unknown>();
  const player = new ScriptPlayer(exercise, (events) => {
    for (const { kind, data } of events) if (kind === 'movement' && data.event === 'passed') passing.add(data.train);
  });
  const refused: string[] = [];
  for (const line of given.script.trim().split(/; |\n/)) {
    const { done } = player.play(parseScript(name, exercise.seeded.fill(line))[0]);
    // A pause that the end of the drill cuts short has not been refused.
    if (!done && !(exercise.result && /^(wait|until) /.test(line))) refused.push(line);
  }
  player.playOut();
  const held = given.held.filter((train) => {
    const number = exercise.seeded.fill(train);
    return exercise.world.layout.services.has(number) && !passing.has(number);
  });
  return { ...exercise.result, refused, held };
}

describe.each(globSync('*.yaml', { cwd: import.meta.dirname }).toSorted())('%s', (file) => {
  const cases = z.record(z.string(), caseSchema).parse(parse(readFileSync(join(import.meta.dirname, file), 'utf8')));

  test.each(Object.entries(cases))('%s', (name, given) => {
    const { passed, findings, incidents, refused, held } = sit(name, given);
    const rules = new Set(findings.map(({ rule }) => rule));
    const told = [given.why, ...findings.map(({ time, rule, message }) => `${time} ${rule}: ${message}`)].join('\n');
    const wanted =
      'finding' in given
        ? { passed: false, rules: new Set([given.finding, ...given.also]) }
        : { passed: given.passed, rules: new Set(), incidents: [] };
    expect({ passed, rules, refused, held, ...('passed' in given && { incidents }) }, told).toEqual({
      ...wanted,
      refused: given.refused,
      held: given.held,
    });
  });
});

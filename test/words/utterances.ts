/** Utterances with what each means, at situations that a drill and a script reach. All are model-written and model-labelled. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { loadLayout } from '../../src-main/layout/load.ts';
import { commandText } from '../../src-main/protocol/command-text.ts';
import { parseCommand } from '../../src-main/protocol/language.ts';
import { pathOf } from '../../src-main/service/library.ts';
import { hearingOf } from '../../src-main/session/own-words.ts';
import { drillOf, drillSchema } from '../../src-main/training/drill.ts';
import { sitDown } from '../support/story.ts';

const SITUATIONS = parse(readFileSync(join(import.meta.dirname, 'situations.yaml'), 'utf8'));
const layouts = new Map();

/** A desk at the moment of speaking. Every line on the way there must be carried out. */
export function deskAt(name: string, mode: 'assess' | 'enforce' = 'assess', changes = {}) {
  const { drill, before } = SITUATIONS[name];
  if (!layouts.has(drill.layout)) layouts.set(drill.layout, loadLayout(pathOf(drill.layout, 'layout')));
  const objectives = [{ text: 'Hand over.', when: 'handed-over' }];
  const file = drillSchema.parse({ format: 1, title: name, briefing: name, objectives, ...drill, ...changes });
  const desk = sitDown(drillOf(name, file, layouts.get(drill.layout)), mode);
  desk.work(...desk.exercise.seeded.fill(before).split('; '));
  return desk;
}

export const readUtterances = (path: string) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** Lists may come in any order. */
function lineOf(command): string {
  const { assurances, telling } = command;
  const failures = telling?.failures?.toSorted((a, b) => a.name.localeCompare(b.name));
  return commandText({ ...command, assurances: assurances?.toSorted(), telling: { ...telling, failures } });
}

const worlds = new Map();

/** Saying again and "not yet" manage a call, and are no acts. */
export function outcomeOf({ situation, to, words, means }) {
  if (!worlds.has(situation)) worlds.set(situation, deskAt(situation).world);
  const wanted = means
    .filter((line) => !/^say-again|^tell \S+ held/.test(line))
    .map((line) => lineOf(parseCommand(line)));
  const taken = hearingOf(worlds.get(situation), { party: to, words }).commands.map(lineOf);
  const is = String(taken) === String(wanted) ? 'understood' : taken.length === 0 ? 'not understood' : 'misread';
  return { is, words, wanted, taken };
}

/** Sessions with nobody at the desk, run as fast as they will go: a drill, or a layout's timetable. */
import { createHash, randomUUID } from 'node:crypto';
import { knownNames, type InputError } from '../layout/input-error.ts';
import { sure, type Layout } from '../layout/model.ts';
import { readText } from '../layout/text-file.ts';
import type { DeskEvent } from '../protocol/events.ts';
import type { Mode } from '../protocol/terms.ts';
import type { Author } from '../records/record.ts';
import type { Drill } from '../training/drill.ts';
import { Exercise } from '../training/exercise.ts';
import { playByModel } from '../training/play.ts';
import { parseScript, ScriptPlayer, type ScriptLine } from '../training/script.ts';
import { simulate } from '../training/simulate.ts';
import { openRecord } from './record-access.ts';
import { withSoundsHeard } from './sound-files.ts';
import { isSpeaking } from '../session/own-words.ts';

const BATCH = 2000;

interface Recorded<Result> {
  result: Result;
  /** The same for any two runs in which the same things happened. */
  digest: string;
  session: string;
}

/** Hands `play` somewhere to send a session's events, which are hashed and, with a file, recorded. */
function recorded<Result>(
  file: string | undefined,
  author: Omit<Author, 'session'>,
  play: (keep: (events: DeskEvent[]) => void) => Result,
): Recorded<Result> {
  const record = file === undefined ? undefined : openRecord(file, 'write');
  const session = randomUUID();
  const hash = createHash('sha256');
  let unwritten: DeskEvent[] = [];
  // Nobody is waiting on an answer, so entries are written in batches.
  const write = (): void => {
    record?.append({ ...author, session }, unwritten);
    unwritten = [];
  };
  try {
    const result = play((events) => {
      // The first entry holds the path of the layout, which is no part of what happened.
      for (const event of events) hash.update(JSON.stringify(event.kind === 'session' ? event.text : event));
      if (record && unwritten.push(...events) > BATCH) write();
    });
    write();
    return { result, digest: hash.digest('hex'), session };
  } finally {
    record?.close();
  }
}

type Refusals = { line: number; rule?: string; message: string }[];

function spokenIn(line: ScriptLine): { party: string; words: string } | undefined {
  if ('silence' in line) return { party: line.silence.party, words: '' };
  return 'command' in line && isSpeaking(line.command)
    ? { party: line.command.party, words: line.command.words }
    : undefined;
}

function playScript(exercise: Exercise, script: ScriptLine[], keep: (events: DeskEvent[]) => void): Refusals {
  const player = new ScriptPlayer(exercise, keep);
  const refusals = script.flatMap((line): Refusals => {
    const [spoken, before] = [spokenIn(line), exercise.spoken.length];
    const outcome = exercise.result ? undefined : player.play(line);
    // Silence, and words that come after the end, are listed too.
    if (spoken && exercise.spoken.length === before) exercise.spoken.push({ ...spoken, commands: [] });
    return outcome?.done === false
      ? [{ line: line.line, rule: outcome.refusal.rule?.id, message: outcome.refusal.message }]
      : [];
  });
  player.playOut();
  return refusals;
}

export interface DrillRun {
  /** "model", "none" or the path of a script. */
  signaller: string;
  /** The rule under which the model signaller is to make the drill's typical mistake. */
  mistake?: string;
  mode: Mode;
  seed: number;
  trainee: string;
}

export async function workDrill(
  drill: Drill,
  { signaller, mistake: rule, mode, seed, trainee }: DrillRun,
  recordFile: string,
  badMistake: (message: string) => InputError,
): Promise<Recorded<{ exercise: Exercise; refusals: Refusals }>> {
  const exercise = new Exercise(drill, mode, seed);
  const { fill, mistakes } = sure(exercise.seeded);
  const script =
    signaller === 'model'
      ? undefined
      : signaller === 'none'
        ? []
        : await withSoundsHeard(signaller, parseScript(signaller, fill(readText(signaller))), exercise.world.layout);
  const mistake = mistakes.find((each) => each.rule === rule);
  if (rule !== undefined && (!mistake || script))
    throw badMistake(
      `the model signaller can make only a mistake that the drill lists. ${knownNames(mistakes.map((each) => each.rule))}`,
    );

  return recorded(recordFile, { trainee, layout: drill.layout.id }, (keep) => {
    exercise.noteBegun();
    // Nobody sat it, so it is no assessment and no credit to the name that it is under.
    exercise.note('attempt', `It is worked by ${script ? 'a script' : 'the model signaller'}.`, { stage: 'shown' });
    if (!script) playByModel(exercise, keep, mistake);
    const refusals = script ? playScript(exercise, script, keep) : [];
    exercise.close();
    keep(exercise.takeEvents());
    return { exercise, refusals };
  });
}

/** With no file, nothing is stored. */
export const workTimetable = (
  layout: Layout,
  options: Parameters<typeof simulate>[1],
  recordFile: string | undefined,
): Recorded<ReturnType<typeof simulate>> =>
  recorded(recordFile, { trainee: 'Model signaller', layout: layout.id }, (keep) => simulate(layout, options, keep));

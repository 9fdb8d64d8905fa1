/** run, simulate and generate: sessions with no window, as fast as they will go. */
import { createHash, randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { stringify } from 'yaml';
import { InputError, knownNames } from '../../layout/input-error.ts';
import { loadLayout } from '../../layout/load.ts';
import { sure } from '../../layout/model.ts';
import { readText, writeNew } from '../../layout/text-file.ts';
import type { DeskEvent } from '../../protocol/events.ts';
import { counted, listed } from '../../protocol/prose.ts';
import type { Mode } from '../../protocol/terms.ts';
import { PermanentRecord, type Author } from '../../records/record.ts';
import { loadDrill } from '../../training/casting.ts';
import { Exercise } from '../../training/exercise.ts';
import { generateDrill, PRACTISABLE } from '../../training/generate.ts';
import { playByModel } from '../../training/play.ts';
import { parseScript, ScriptPlayer, type ScriptLine } from '../../training/script.ts';
import { simulate } from '../../training/simulate.ts';
import { pathOf } from '../../service/library.ts';
import { defaultRecordFile, MIGRATIONS } from '../../service/file-paths.ts';
import { print, printJson } from './output.ts';

interface Output {
  db?: string;
  json?: boolean;
}

/** Hands `play` somewhere to send a session's events, which are hashed and, with a file, recorded. */
function recording<Result>(
  file: string | undefined,
  author: Omit<Author, 'session'>,
  play: (keep: (events: DeskEvent[]) => void) => Result,
): { result: Result; digest: string; session: string } {
  const record = file === undefined ? undefined : new PermanentRecord(file, MIGRATIONS, 'write');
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

const BATCH = 2000;

interface RunOptions extends Output {
  signaller: string;
  mistake?: string;
  mode: Mode;
  seed: number;
  trainee: string;
}

type Refusals = { line: number; rule?: string; message: string }[];

function playScript(exercise: Exercise, script: ScriptLine[], keep: (events: DeskEvent[]) => void): Refusals {
  const player = new ScriptPlayer(exercise, keep);
  const refusals = script.flatMap((line): Refusals => {
    const outcome = exercise.result ? undefined : player.play(line);
    return outcome?.done === false
      ? [{ line: line.line, rule: outcome.refusal.rule?.id, message: outcome.refusal.message }]
      : [];
  });
  player.playOut();
  return refusals;
}

export function runDrill(name: string, { signaller, mistake: rule, mode, seed, trainee, db, json }: RunOptions): void {
  const drill = loadDrill(pathOf(name, 'drill'));
  const exercise = new Exercise(drill, mode, seed);
  const { fill, mistakes } = sure(exercise.casting);
  const script =
    signaller === 'model' ? undefined : signaller === 'none' ? [] : parseScript(signaller, fill(readText(signaller)));
  const mistake = mistakes.find((each) => each.rule === rule);
  if (rule !== undefined && (!mistake || script))
    throw new InputError({
      file: '--mistake',
      message: `the model signaller can make only a mistake that the drill lists. ${knownNames(mistakes.map((each) => each.rule))}`,
    });

  const {
    result: refusals,
    digest,
    session,
  } = recording(db ?? defaultRecordFile(), { trainee, layout: drill.layout.id }, (keep) => {
    exercise.noteBegun();
    // Nobody sat it, so it is no assessment and no credit to the name that it is under.
    exercise.note('attempt', `It is worked by ${script ? 'a script' : 'the model signaller'}.`, { stage: 'shown' });
    if (!script) playByModel(exercise, keep, mistake);
    const refused = script ? playScript(exercise, script, keep) : [];
    exercise.close();
    keep(exercise.takeEvents());
    return refused;
  });
  const { passed, findings, incidents } = sure(exercise.result);
  const objectives = exercise.view?.objectives ?? [];
  process.exitCode = passed ? 0 : 1;
  if (json)
    return printJson({ passed, findings, digest, objectives, incidents, refusals, met: [...exercise.met], session });
  print(
    `${drill.file.title}: ${passed ? 'passed' : 'not yet passed'}.`,
    ...objectives.map(({ text, met }) => `  ${met ? 'met    ' : 'not met'}  ${text}`),
    ...findings.map(({ rule: id, time, message }) => `  ${time} ${id}: ${message}`),
    ...incidents.map((incident) => `  ${incident}`),
    ...refusals.map(({ line, message }) => `  Script line ${line} was not carried out: ${message}`),
    `Digest ${digest}`,
  );
}

export function simulateLayout(
  name: string,
  { hours, seed, faults = false, db, json }: Output & { hours: number; seed: number; faults?: boolean },
): void {
  const layout = loadLayout(pathOf(name, 'layout'));
  const startMs = performance.now();
  const { result, digest } = recording(db, { trainee: 'Model signaller', layout: layout.id }, (keep) =>
    simulate(layout, { hours, seed, faults }, keep),
  );
  const wallSeconds = (performance.now() - startMs) / 1000;
  if (json) return printJson({ ...result, wallSeconds, digest });
  const { trainsCompleted, trainsStuck, violations, findings, stuck, unsafe, unworkable } = result;
  print(
    `${layout.title}, ${counted(hours, 'hour')} in ${wallSeconds.toFixed(1)} s: ${counted(trainsCompleted, 'train')} completed, ${trainsStuck} stuck, ${counted(violations, 'violation')}, ${counted(findings, 'finding')}.`,
    ...stuck.map((train) => `  Stuck: ${train}`),
    ...unsafe.map((line) => `  Unsafe: ${line}`),
    ...unworkable.map((line) => `  Not as booked: ${line}`),
    `Digest ${digest}`,
  );
}

export function generate(
  name: string,
  { rules = [], seed, out }: { rules?: string[]; seed: number; out: string },
): void {
  const layout = loadLayout(pathOf(name, 'layout'));
  const known = [...layout.network.rules].filter((rule) => PRACTISABLE.has(rule));
  const unknown = rules.find((rule) => !known.some((each) => each === rule));
  if (unknown)
    throw new InputError({
      file: '--rules',
      message: `no drill can be made for "${unknown}" on ${layout.network.title}. Use ${listed(known, 'or')}.`,
    });
  const drill = generateDrill(layout, seed, rules);
  if (!drill)
    throw new InputError({
      file: layout.source.path,
      message: 'no drill was found here that meets those rules. Try fewer rules, or another seed.',
    });
  writeNew(out, (draft) =>
    writeFileSync(draft, stringify({ ...drill.file, layout: relative(dirname(out), layout.source.path) })),
  );
  print(`Wrote ${out}. The model signaller passes it on seed ${seed}.`);
}

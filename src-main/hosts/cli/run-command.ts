/** run: works a drill by script, as fast as it will go, and records it like any other session. */
import { createHash, randomUUID } from 'node:crypto';
import { InputError } from '../../layout/input-error.ts';
import { sure } from '../../layout/model.ts';
import { readText } from '../../layout/text-file.ts';
import type { Mode } from '../../protocol/terms.ts';
import { PermanentRecord } from '../../records/record.ts';
import { loadDrill, type Drill } from '../../training/drill.ts';
import { Exercise } from '../../training/exercise.ts';
import { parseScript, ScriptPlayer, type ScriptLine } from '../../training/script.ts';
import { pathOf } from '../library.ts';
import { defaultRecordFile, MIGRATIONS } from '../places.ts';
import { print, printJson } from './output.ts';

interface RunOptions {
  signaller?: string;
  mode: Mode;
  seed: number;
  trainee: string;
  db?: string;
  json?: boolean;
}

function scriptFor(drill: Drill, signaller = drill.script): ScriptLine[] {
  if (signaller === 'none') return [];
  if (signaller !== undefined && signaller !== 'model') return parseScript(signaller, readText(signaller));
  const cause = signaller ? 'this version has no model signaller' : 'this drill has no script of its own';
  throw new InputError({ file: drill.path, message: `${cause}. Give --signaller a script file, or "none".` });
}

export function runDrill(name: string, { signaller, mode, seed, trainee, db, json }: RunOptions): void {
  const drill = loadDrill(pathOf(name, 'drill'));
  const script = scriptFor(drill, signaller);
  const record = new PermanentRecord(db ?? defaultRecordFile(), MIGRATIONS, 'write');
  const author = { session: randomUUID(), trainee, layout: drill.layout.id };
  const exercise = new Exercise(drill, mode, seed);
  const hash = createHash('sha256');
  const refusals: { line: number; rule?: string; message: string }[] = [];
  try {
    const player = new ScriptPlayer(exercise, (events) => {
      record.append(author, events);
      for (const event of events) hash.update(JSON.stringify(event));
    });
    for (const line of script) {
      if (exercise.result) break;
      const outcome = player.play(line);
      if (!outcome.done)
        refusals.push({ line: line.line, rule: outcome.refusal.rule?.id, message: outcome.refusal.message });
    }
    player.playOut();
    exercise.close();
    record.append(author, exercise.takeEvents());
  } finally {
    record.close();
  }

  const { passed, findings, incidents } = sure(exercise.result);
  const objectives = exercise.view?.objectives ?? [];
  const digest = hash.digest('hex');
  process.exitCode = passed ? 0 : 1;
  if (json) return printJson({ passed, findings, digest, objectives, incidents, refusals, session: author.session });
  print(
    `${drill.title}: ${passed ? 'passed' : 'not yet passed'}.`,
    ...objectives.map(({ text, met }) => `  ${met ? 'met    ' : 'not met'}  ${text}`),
    ...findings.map(({ rule, time, message }) => `  ${time} ${rule}: ${message}`),
    ...incidents.map((incident) => `  ${incident}`),
    ...refusals.map(({ line, message }) => `  Script line ${line} was not carried out: ${message}`),
    `Digest ${digest}`,
  );
}

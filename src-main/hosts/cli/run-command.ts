/** run, simulate and generate: sessions with no window. */
import { loadLayout } from '../../layout/load.ts';
import { sure } from '../../layout/model.ts';
import { counted } from '../../protocol/prose.ts';
import { defaultRecordFile } from '../../service/file-paths.ts';
import { pathOf } from '../../service/library.ts';
import { writeGeneratedDrill } from '../../service/own-files.ts';
import { workDrill, workTimetable, type DrillRun } from '../../service/unattended.ts';
import { loadDrill } from '../../training/seeded-drill.ts';
import { badOption, print, printJson } from './output.ts';
import { writePaper } from '../../service/papers.ts';
import { paperChoicesSchema } from '../../protocol/papers.ts';

interface Output {
  db?: string;
  json?: boolean;
}

export async function runDrill(name: string, { db, json, ...run }: Output & DrillRun): Promise<void> {
  const drill = loadDrill(pathOf(name, 'drill'));
  const { result, digest, session } = await workDrill(drill, run, db ?? defaultRecordFile(), badOption('--mistake'));
  const { exercise, refusals } = result;
  const { notes } = exercise;
  const { passed, findings, incidents } = sure(exercise.result);
  const objectives = exercise.view?.objectives ?? [];
  process.exitCode = passed ? 0 : 1;
  if (json)
    return printJson({
      passed,
      findings,
      digest,
      objectives,
      incidents,
      notes,
      refusals,
      spoken: exercise.spoken,
      met: [...exercise.met],
      session,
    });
  print(
    `${drill.file.title}: ${passed ? 'passed' : 'not yet passed'}.`,
    ...objectives.map(({ text, met }) => `  ${met ? 'met    ' : 'not met'}  ${text}`),
    ...findings.map(({ rule: id, time, message }) => `  ${time} ${id}: ${message}`),
    ...[...incidents, ...notes].map((line) => `  ${line}`),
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
  const { result, digest } = workTimetable(layout, { hours, seed, faults }, db);
  const wallSeconds = (performance.now() - startMs) / 1000;
  if (json) return printJson({ ...result, wallSeconds, digest });
  const { trainsCompleted, trainsStuck, violations, findings, standing, unsafe, unworkable } = result;
  print(
    `${layout.title}, ${counted(hours, 'hour')} in ${wallSeconds.toFixed(1)} s: ${counted(trainsCompleted, 'train')} completed, ${trainsStuck} stuck, ${counted(violations, 'violation')}, ${counted(findings, 'finding')}.`,
    ...standing.map(({ train, where, waitsFor }) => `  Stuck: ${train} is ${where}. It waits for ${waitsFor}.`),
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
  writeGeneratedDrill(layout, { rules, seed, out }, badOption('--rules'));
  print(`Wrote ${out}. The model signaller passes it on seed ${seed}.`);
}

export function paper(
  name: string,
  { seed, out, json, ...choices }: { seed: number; out: string; json?: boolean },
): void {
  const written = writePaper(name, seed, paperChoicesSchema.parse(choices), out);
  if (json) printJson(written);
  else
    print(
      `Wrote ${out}. The model signaller passes it, and doing nothing fails. The trainee sees only this:`,
      '',
      written.shown,
    );
}

/** check, import, control-table and schema. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { z } from 'zod';
import { controlTable, type ControlTableRow } from '../../layout/control-table.ts';
import { InputError, problemText, type Problem } from '../../layout/input-error.ts';
import { loadLayout } from '../../layout/load.ts';
import { signalsOf, type Layout } from '../../layout/model.ts';
import { loadNetwork, networkSchema } from '../../layout/network.ts';
import { layoutSchema } from '../../layout/schema.ts';
import { fileError, readText } from '../../layout/text-file.ts';
import { importTs2 } from '../../layout/ts2/import.ts';
import { counted } from '../../protocol/prose.ts';
import { drillSchema, isDrill } from '../../training/drill.ts';
import { isFolder, loadEither, pathOf, yamlFilesIn } from '../library.ts';
import { print, printJson } from './output.ts';

function census(layout: Layout): string {
  const routes = [...layout.routes.values()].filter(({ kind }) => kind !== 'inward');
  return [
    counted(signalsOf(layout).length, 'signal'),
    `${layout.points.size} points`,
    counted(layout.tracks.size, 'track circuit'),
    counted(routes.length, 'route'),
    counted(layout.services.size, 'service'),
  ].join(', ');
}

function checkFile(path: string): string {
  if (/^books\s*:/m.test(readText(path))) return `${path}: a sound network, ${loadNetwork(path).title}.`;
  const subject = loadEither(path);
  if (!isDrill(subject)) {
    const warnings = subject.warnings.map((warning) =>
      problemText({ ...warning, message: `warning: ${warning.message}` }),
    );
    return [...warnings, `${path}: a sound layout, ${subject.title}: ${census(subject)}.`].join('\n');
  }

  return `${path}: a sound drill, ${subject.file.title}.`;
}

export function check(names: string[], { json }: { json?: boolean }): void {
  const problems: Problem[] = [];
  const sound: string[] = [];
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  };
  for (const name of names) {
    const paths = isFolder(name) ? yamlFilesIn(name) : [name];
    if (paths.length === 0) problems.push({ file: name, message: 'this folder holds no .yaml file.' });
    for (const path of paths) attempt(() => sound.push(checkFile(pathOf(path, 'layout', 'drill'))));
  }
  // A broken layout is met again through each of its drills.
  const distinct = [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  if (json) printJson({ ok: distinct.length === 0, problems: distinct });
  else if (sound.length > 0) print(...sound);
  if (distinct.length > 0) throw new InputError(...distinct);
}

export function importFile(file: string, { out, force, json }: { out: string; force?: boolean; json?: boolean }): void {
  const timetable = join(dirname(out), `${basename(out, extname(out))}.timetable.csv`);
  const { yaml, csv, layout, notes } = importTs2(file, readText(file), basename(timetable));
  const outputs = [
    [out, yaml],
    [timetable, csv],
  ] as const;
  for (const [path, text] of outputs) {
    if (existsSync(path) && ![text, ''].includes(readText(path)) && !force) {
      throw new InputError({
        file: path,
        message: 'this file exists, and is left as it is. Choose another --out, or add --force to replace it.',
      });
    }
  }
  for (const [path, text] of outputs) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    } catch (error) {
      throw fileError(path, error);
    }
  }
  if (json) printJson({ layout: out, timetable, notes });
  else
    print(
      `Wrote ${out} and ${timetable}: ${census(layout)}.`,
      'Not carried over as it stood:',
      ...notes.map((note) => `- ${note}`),
    );
}

function cellsOf({
  id,
  entry,
  exit,
  kind,
  lengthM,
  tracks,
  points,
  overlaps,
  conflicts,
  source,
}: ControlTableRow): Record<string, string> {
  const lies = (needs: ControlTableRow['points']): string[] =>
    Object.entries(needs).map(([name, lie]) => `${name} ${lie}`);
  return {
    route: id,
    entry,
    exit,
    kind,
    metres: String(lengthM),
    points: lies(points).join(', '),
    tracks: tracks.join(', '),
    overlap: overlaps.map((overlap) => [...overlap.tracks, ...lies(overlap.points)].join(', ')).join('; or '),
    conflicts: conflicts.join(', '),
    source: source.join(', '),
  };
}

export function printControlTable(name: string, options: { format: string; json?: boolean; csv?: boolean }): void {
  const routes = controlTable(loadLayout(pathOf(name, 'layout')));
  if (options.json || options.format === 'json') return printJson({ routes });
  const rows = routes.map(cellsOf);
  if (options.csv || options.format === 'csv')
    return void process.stdout.write(stringify(rows, { header: true, escape_formulas: true }));
  for (const { route, entry, exit, kind, metres, ...rest } of rows) {
    const details = Object.entries(rest)
      .filter(([, value]) => value)
      .map(([title, value]) => `  ${title.padEnd(10)}${value}`);
    print(`${route}: ${kind} route from ${entry} to ${exit}, ${metres} m`, ...details, '');
  }
}

export function printSchema(kind: 'layout' | 'drill' | 'network'): void {
  printJson(
    z.toJSONSchema({ layout: layoutSchema, drill: drillSchema, network: networkSchema }[kind], { io: 'input' }),
  );
}

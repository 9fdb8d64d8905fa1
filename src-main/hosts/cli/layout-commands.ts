/** check, import, control-table and schema. */
import { stringify } from 'csv-stringify/sync';
import { z } from 'zod';
import { cellsOf, census, controlTable } from '../../layout/control-table.ts';
import { InputError, problemText, type Problem } from '../../layout/input-error.ts';
import { loadLayout } from '../../layout/load.ts';
import { loadNetwork, networkSchema } from '../../layout/network.ts';
import { layoutSchema } from '../../layout/schema.ts';
import { readText } from '../../layout/text-file.ts';
import { drillSchema, isDrill } from '../../training/drill.ts';
import { isFolder, isNetworkFile, loadEither, pathOf, warningsOf, yamlFilesIn } from '../../service/library.ts';
import { convertTs2, copyTemplate } from '../../service/own-files.ts';
import { print, printJson } from './output.ts';

function checkFile(path: string): string {
  if (isNetworkFile(path)) return `${path}: a sound network, ${loadNetwork(path).title}.`;
  const subject = loadEither(path);
  if (!isDrill(subject)) {
    const warnings = warningsOf(subject).map((warning) =>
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
  const { layout, timetable, notes } = convertTs2(file, readText(file), out, force);
  if (json) printJson({ layout: out, timetable, notes });
  else
    print(
      `Wrote ${out} and ${timetable}: ${census(layout)}.`,
      'Not carried over as it stood:',
      ...notes.map((note) => `- ${note}`),
    );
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

export function newRailway(folder: string): void {
  print(
    `Wrote ${copyTemplate(folder)}, with a timetable and a drill. To see it as you change it: signal-desk --open ${folder}`,
  );
}

/** check, import, control-table and schema. */
import { stringify } from 'csv-stringify/sync';
import { z } from 'zod';
import { cellsOf, census, controlTable } from '../../layout/control-table.ts';
import { InputError } from '../../layout/input-error.ts';
import { loadLayout } from '../../layout/load.ts';
import { networkSchema } from '../../layout/network.ts';
import { layoutSchema } from '../../layout/schema.ts';
import { ts2Text } from '../../layout/ts2/file.ts';
import { drillSchema } from '../../training/drill.ts';
import { checkFiles } from '../../service/check-files.ts';
import { pathOf } from '../../service/library.ts';
import { convertTs2, copyTemplate } from '../../service/own-files.ts';
import { print, printJson } from './output.ts';

export function check(names: string[], { json }: { json?: boolean }): void {
  const { sound, problems } = checkFiles(names);
  if (json) printJson({ ok: problems.length === 0, problems });
  else if (sound.length > 0) print(...sound);
  if (problems.length > 0) throw new InputError(...problems);
}

export function importFile(file: string, { out, force, json }: { out: string; force?: boolean; json?: boolean }): void {
  const { layout, timetable, notes } = convertTs2(file, ts2Text(file), out, force);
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

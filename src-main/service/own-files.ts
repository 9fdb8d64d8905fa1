/** Making a trainer's own files: from the template, from a ts2 simulation, and from the drill generator. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { stringify } from 'yaml';
import { InputError } from '../layout/input-error.ts';
import type { Layout } from '../layout/model.ts';
import { fileError, readText, writeNew } from '../layout/text-file.ts';
import { importTs2 } from '../layout/ts2/import.ts';
import { capitalised, listed } from '../protocol/prose.ts';
import { generateDrill } from '../training/generate.ts';
import { PRACTISABLE } from '../training/recipes.ts';
import { TEMPLATE } from './file-paths.ts';

/** A name that any system will take for a file. */
export const slugOf = (name: string): string =>
  name
    .normalize('NFKD')
    .replaceAll(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll(/[^\p{L}\d]+/gu, '-')
    .replaceAll(/^-|-$/g, '')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d|)$/, 'own$1');

export const titleFrom = (name: string): string => capitalised(name.replaceAll(/["“”\p{Cc}]/gu, '').slice(0, 60));

/** Gives the path of the new layout. */
export function copyTemplate(folder: string, name = basename(resolve(folder))): string {
  const files = ['layout.yaml', 'timetable.csv', join('drills', 'first-drill.yaml')];
  const title = titleFrom(name);
  const taken = files.find((file) => existsSync(join(folder, file)));
  if (taken)
    throw new InputError({
      file: join(folder, taken),
      message: 'this file exists, and is left as it is. Choose another name.',
    });
  for (const file of files) {
    const text = readText(join(TEMPLATE, file))
      .replaceAll(/: My railway$/gm, () => `: ${JSON.stringify(title)}`)
      .replace(/: (.*) my railway$/m, (_, words: string) => `: ${JSON.stringify(`${words} ${title}`)}`);
    writeNew(join(folder, file), (draft) => writeFileSync(draft, text));
  }
  return join(folder, 'layout.yaml');
}

/** Writes the layout at `out`, and its timetable beside it. */
export function convertTs2(
  file: string,
  source: string,
  out: string,
  force = false,
): { layout: Layout; timetable: string; notes: string[] } {
  const timetable = join(dirname(out), `${basename(out, extname(out))}.timetable.csv`);
  const { yaml, csv, layout, notes } = importTs2(file, source, basename(timetable));
  const outputs = [
    [out, yaml],
    [timetable, csv],
  ] as const;
  for (const [path, text] of outputs) {
    if (existsSync(path) && ![text, ''].includes(readText(path)) && !force) {
      throw new InputError({
        file: path,
        message:
          'this file exists, and is left as it is. Choose another name, or on the command line add --force to replace it.',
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
  return { layout, timetable, notes };
}

export function writeGeneratedDrill(
  layout: Layout,
  { rules, seed, out }: { rules: string[]; seed: number; out: string },
  badRule: (message: string) => InputError,
): void {
  const known = [...layout.network.rules].filter((rule) => PRACTISABLE.has(rule));
  const unknown = rules.find((rule) => !known.some((each) => each === rule));
  if (unknown)
    throw badRule(`no drill can be made for "${unknown}" on ${layout.network.title}. Use ${listed(known, 'or')}.`);
  const drill = generateDrill(layout, seed, rules);
  if (!drill)
    throw new InputError({
      file: layout.source.path,
      message: 'no drill was found here that meets those rules. Try fewer rules, or another seed.',
    });
  writeNew(out, (draft) =>
    writeFileSync(draft, stringify({ ...drill.file, layout: relative(dirname(out), layout.source.path) })),
  );
}

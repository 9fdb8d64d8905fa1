/** A trainer's own railway as it is being written. */
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { basename, dirname, extname, join, relative } from 'node:path';
import { cellsOf, census, controlTable } from '../layout/control-table.ts';
import { InputError, problemText, type Problem } from '../layout/input-error.ts';
import type { Layout } from '../layout/model.ts';
import { readText } from '../layout/text-file.ts';
import { ts2Text } from '../layout/ts2/file.ts';
import type { Draft } from '../protocol/classroom.ts';
import type { AuthorAnswers, Replies } from '../protocol/messages.ts';
import { Session } from '../session/session.ts';
import { isDrill } from '../training/drill.ts';
import { isFolder, loadEither, warningsOf, yamlFilesIn } from './library.ts';
import type { ExerciseList } from './exercise-list.ts';
import { stampOf } from './exercise-list.ts';
import { convertTs2, copyTemplate, slugOf } from './own-files.ts';

/** The layout's folder holds its timetable and, under drills/, its drills. */
function filesWith(path: string): string[] {
  const folder = basename(dirname(path)) === 'drills' ? dirname(dirname(path)) : dirname(path);
  const beside = (at: string): string[] =>
    isFolder(at)
      ? readdirSync(at)
          .filter((name) => /\.(ya?ml|csv|tsv|txt|xls[xm])$/i.test(name))
          .map((name) => join(at, name))
      : [];
  return [path, ...beside(folder), ...beside(join(folder, 'drills'))];
}

function draftOf(path: string, stamp: string): Draft {
  const found = new Map<string, Draft['problems'][number]>();
  const note = (problems: readonly Problem[], warning: boolean): void => {
    for (const problem of problems) found.set(problemText(problem), { ...problem, warning });
  };
  const attempt = <Result>(work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      note(error.problems, false);
      return undefined;
    }
  };
  const subject = attempt(() => loadEither(path));
  const layout: Layout | undefined = subject && (isDrill(subject) ? subject.layout : subject);
  const drills = join(dirname(path), 'drills');
  for (const drill of layout && isFolder(drills) ? yamlFilesIn(drills) : []) attempt(() => loadEither(drill));
  if (layout) note(warningsOf(layout), true);

  const texts = new Map<string, string[] | undefined>();
  const problems = [...found.values()].map((problem) => {
    const { file, line } = problem;
    if (line && !texts.has(file) && !/\.xls[xm]$/i.test(file))
      texts.set(
        file,
        attempt(() => readText(file).split('\n')),
      );
    return Object.assign(problem, {
      file: relative(dirname(path), file),
      source: line ? texts.get(file)?.[line - 1]?.slice(0, 300) : undefined,
    });
  });
  const sound = layout && {
    title: layout.title,
    census: census(layout),
    diagram: layout.diagram,
    shown: {
      indications: new Session(layout, { mode: 'enforce', seed: 1, freePlay: true, trains: [] }).indications,
      blocks: [],
      cans: [],
    },
    table: controlTable(layout).map(cellsOf),
  };
  return { stamp, path, problems, sound };
}

/** Converts it into the user's own folder. */
export function listTs2(exerciseList: ExerciseList, name: string, text: string): Replies['convert'] {
  const out = join(exerciseList.folder, slugOf(basename(name, extname(name))), 'layout.yaml');
  const { notes } = convertTs2(name, text, out);
  return { offer: exerciseList.add(out), notes };
}

export const authorAnswers = (exerciseList: ExerciseList): AuthorAnswers => ({
  offers: () => exerciseList.list(),
  'new-railway': ({ name }) => exerciseList.add(copyTemplate(join(exerciseList.folder, slugOf(name)), name)),
  convert: ({ name, base64 }) => listTs2(exerciseList, name, ts2Text(name, Buffer.from(base64, 'base64'))),
  draft({ offer, stamp }) {
    const path = exerciseList.pathOf(offer);
    const now = createHash('sha1')
      .update(
        filesWith(path)
          .map((file) => `${file} ${stampOf(file)}`)
          .join(),
      )
      .digest('hex');
    return now === stamp ? null : draftOf(path, now);
  },
});

/** Reads as much of a railway as can be read, and lists all that is wrong with it and with its drills. */
import { dirname, join, relative } from 'node:path';
import { attempt, problemText, type Problem } from '../../layout/input-error.ts';
import { parseLayout } from '../../layout/load.ts';
import type { Layout } from '../../layout/model.ts';
import { remembered } from '../../layout/remembered.ts';
import { readText } from '../../layout/text-file.ts';
import type { MarkedProblem } from '../../protocol/editing.ts';
import type { Shown } from '../../protocol/view.ts';
import { Session } from '../../session/session.ts';
import { isDrill } from '../../training/drill.ts';
import { isFolder, loadEither, warningsOf, yamlFilesIn } from '../library.ts';

export interface Examined {
  /** If it can be worked. */
  layout?: Layout;
  /** The same, or it without a timetable that has problems. */
  track?: Layout;
  /** Each names its file from the layout's folder. */
  problems: MarkedProblem[];
}

export function examine(path: string): Examined {
  const found = new Map<string, MarkedProblem>();
  const note = (problems: readonly Problem[], warning = false): void => {
    for (const problem of problems) found.set(problemText(problem), { ...problem, warning });
  };
  const subject = attempt(() => loadEither(path), note);
  const layout = subject && (isDrill(subject) ? subject.layout : subject);
  const isTrackSound = [...found.values()].every(({ file }) => file !== path);
  const track =
    layout ?? (isTrackSound ? attempt(() => parseLayout(path, readText(path), () => undefined)) : undefined);
  const drills = join(dirname(path), 'drills');
  for (const drill of layout && isFolder(drills) ? yamlFilesIn(drills) : []) attempt(() => loadEither(drill), note);
  if (track) note(warningsOf(track), true);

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
  return { layout, track, problems };
}

export const atRest = remembered((layout: Layout): Shown => ({
  indications: new Session(layout, { mode: 'enforce', seed: 1, freePlay: true, trains: [] }).indications,
  blocks: [],
  cans: [],
}));

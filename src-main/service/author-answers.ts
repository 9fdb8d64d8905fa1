/** A trainer's own railway as it is being written. */
import { basename, extname, join } from 'node:path';
import { cellsOf, census, controlTable } from '../layout/control-table.ts';
import { ts2Text } from '../layout/ts2/file.ts';
import type { Draft } from '../protocol/classroom.ts';
import type { AuthorAnswers, Replies } from '../protocol/messages.ts';
import { editRailway } from './editor/edit-railway.ts';
import { atRest, examine } from './editor/examine.ts';
import { History } from './editor/history.ts';
import { copyRailway, writeBlank } from './editor/new-railway.ts';
import { RailwayFiles } from './editor/railway-files.ts';
import { sketchOf } from './editor/sketch.ts';
import { tracingOf } from './editor/tracing.ts';
import { trialOf } from './editor/trial.ts';
import type { ExerciseList } from './exercise-list.ts';
import { convertTs2, copyTemplate, slugOf } from './own-files.ts';

function draftOf(path: string, stamp: string): Draft {
  const { layout, problems } = examine(path);
  const sound = layout && {
    title: layout.title,
    census: census(layout),
    diagram: layout.diagram,
    shown: atRest(layout),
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
  'new-railway'({ name, blank, copyOf }) {
    const folder = join(exerciseList.folder, slugOf(name));
    if (blank) return exerciseList.add(writeBlank(folder, name, blank.network));
    if (copyOf !== undefined) return exerciseList.add(copyRailway(exerciseList.pathOf(copyOf), folder, name));
    return exerciseList.add(copyTemplate(folder, name));
  },
  convert: ({ name, base64 }) => listTs2(exerciseList, name, ts2Text(name, Buffer.from(base64, 'base64'))),
  draft({ offer, stamp }) {
    const files = new RailwayFiles(exerciseList.pathOf(offer));
    return files.stamp === stamp ? null : draftOf(files.path, files.stamp);
  },
  sketch({ offer, stamp }) {
    const files = new RailwayFiles(exerciseList.pathOf(offer));
    return files.stamp === stamp ? null : sketchOf(files, new History(exerciseList.folder, files.path));
  },
  edit({ offer, stamp, edit }) {
    const path = exerciseList.pathOf(offer);
    const history = new History(exerciseList.folder, path);
    const outcome = editRailway(new RailwayFiles(path), history, stamp, edit);
    return { ...outcome, sketch: sketchOf(new RailwayFiles(path), history) };
  },
  tracing: ({ offer }) => tracingOf(new RailwayFiles(exerciseList.pathOf(offer))),
  trial: ({ offer }) => trialOf(exerciseList.load(offer)),
});

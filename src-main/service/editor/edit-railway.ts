/** Carries out one of the editor's changes on a railway's files. */
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { editPlan, type PlanEdit } from '../../layout/editing/edit-plan.ts';
import type { Plan } from '../../layout/editing/plan.ts';
import { rewrite } from '../../layout/editing/rewrite.ts';
import type { TimetableTable } from '../../layout/editing/timetable-table.ts';
import { InputError, Untimely } from '../../layout/input-error.ts';
import { sure } from '../../layout/model.ts';
import { timetableText } from '../../layout/timetable-file.ts';
import type { Edit, Edited, EditOf } from '../../protocol/editing.ts';
import { counted } from '../../protocol/prose.ts';
import { bookTrains } from '../../training/book-trains.ts';
import { slugOf } from '../own-files.ts';
import { examine } from './examine.ts';
import { bytesAt, replaceFile, type FileChange, type History } from './history.ts';
import type { RailwayFiles } from './railway-files.ts';
import { openTimetable } from './timetable-sheet.ts';
import { checkPicture } from './tracing.ts';
import { NO_WAY_THROUGH } from './trial.ts';

type Outcome = Omit<Edited, 'sketch'> & { changes: FileChange[] };

const TRACING_WIDTH = 1400;

/** In UTF-8, with the line ends that the file had. Excel knows a CSV file for UTF-8 only by its mark. */
function saved(path: string, text: string): FileChange {
  const was = bytesAt(path);
  const isMarked = /^(efbbbf|fffe|feff)/.test(was?.toString('hex', 0, 3) ?? '');
  const mark = isMarked || (/\.csv$/i.test(path) && /\P{ASCII}/u.test(text)) ? '\uFEFF' : '';
  return { path, bytes: Buffer.from(mark + (was?.includes('\r') ? text.replaceAll('\n', '\r\n') : text)) };
}

const withPlan = ({ path, text }: RailwayFiles, change: (plan: Plan) => void): FileChange =>
  saved(path, rewrite(path, sure(text), change).text);

const naming = (files: RailwayFiles, timetable: string): FileChange =>
  withPlan(files, (plan) => {
    plan.timetable = basename(timetable);
    delete plan.sheets;
  });

/** Beside the layout, under a name that no other file has. */
function freshPath({ path }: RailwayFiles, stem: string, extension: string, same?: Buffer): string {
  for (let count = 1; ; count++) {
    const fresh = join(dirname(path), `${stem}${count > 1 ? `-${count}` : ''}${extension}`);
    if (!existsSync(fresh) || (same && bytesAt(fresh)?.equals(same))) return fresh;
  }
}

const stemOf = (name: string): string => slugOf(basename(name, extname(name))).slice(0, 60);

function changePlan(files: RailwayFiles, edit: PlanEdit): Outcome {
  const { text, renaming, ...outcome } = editPlan(files.path, sure(files.text), files.network, edit);
  const table = renaming && files.timetable ? openTimetable(files, () => undefined)?.table : undefined;
  const before = table?.text;
  if (renaming) table?.rename(renaming);
  const follows = table && table.text !== before ? [saved(sure(files.timetable), table.text)] : [];
  return { ...outcome, changes: [...follows, saved(files.path, text)] };
}

function changeTimetable(files: RailwayFiles, change: (table: TimetableTable) => void): Outcome {
  const open = openTimetable(files, () => examine(files.path).track);
  if (!open) throw new Untimely('The timetable cannot be read as it stands. Put its problems right first.');
  change(open.table);
  const isOwn = files.timetable !== undefined && !open.copied && /\.(csv|tsv|txt)$/i.test(files.timetable);
  if (isOwn) return { changes: [saved(sure(files.timetable), open.table.text)] };
  const path = freshPath(files, 'timetable', '.csv');
  const name = basename(path);
  return {
    changes: [saved(path, open.table.text), naming(files, path)],
    said:
      open.copied &&
      `The timetable is now ${name}. ${basename(sure(files.timetable))} is left as it was, and is no longer read.`,
  };
}

function addTrains(files: RailwayFiles): Outcome {
  const { layout } = examine(files.path);
  if (!layout) throw new Untimely('Put the problems right first.');
  const bookings = bookTrains(layout);
  if (bookings.length === 0) throw new Untimely(NO_WAY_THROUGH);
  const { changes, said } = changeTimetable(files, (table) => table.add(bookings));
  const trains = new Set(bookings.map(({ train }) => train));
  return { changes, said: `${counted(trains.size, 'train')} booked. ${said ?? ''}`.trim() };
}

function takeTimetable(files: RailwayFiles, { name, base64 }: EditOf<'timetable'>): Outcome {
  const bytes = Buffer.from(base64, 'base64');
  const extension = extname(name).toLowerCase();
  if (!/^\.(xls[xm]|csv|tsv|txt)$/.test(extension))
    throw new InputError({ file: name, message: 'a timetable is an .xlsx workbook or a CSV file. Save it as one.' });
  timetableText(name, bytes);
  const path = freshPath(files, stemOf(name), extension, bytes);
  return {
    changes: [{ path, bytes }, naming(files, path)],
    said: `The timetable is now ${basename(path)}, a copy beside the layout.`,
  };
}

function takePicture(files: RailwayFiles, { name, base64 }: EditOf<'trace'>): Outcome {
  const bytes = Buffer.from(base64, 'base64');
  const path = freshPath(files, stemOf(name), `.${checkPicture(name, bytes)}`, bytes);
  const change = withPlan(files, (plan) => {
    plan.tracing = { at: [0, 0], width: TRACING_WIDTH, ...plan.tracing, picture: basename(path) };
  });
  // It is too large for the history, so undoing leaves it in the folder.
  replaceFile({ path, bytes });
  return { changes: [change], select: ['tracing'] };
}

function outcomeOf(files: RailwayFiles, edit: Exclude<Edit, EditOf<'undo' | 'redo'>>): Outcome {
  switch (edit.is) {
    case 'cell':
      return changeTimetable(files, (table) => table.set(edit.row, edit.column, edit.value));
    case 'rows':
      return changeTimetable(files, (table) => table.splice(edit.row, edit.count, edit.rows));
    case 'cancel-train':
      return changeTimetable(files, (table) => table.cancel(edit.train));
    case 'book-trains':
      return addTrains(files);
    case 'timetable':
      return takeTimetable(files, edit);
    case 'trace':
      return takePicture(files, edit);
    default:
      return changePlan(files, edit);
  }
}

export function editRailway(files: RailwayFiles, history: History, stamp: string, edit: Edit): Omit<Edited, 'sketch'> {
  if (stamp !== files.stamp)
    throw new Untimely(
      'The files have just been changed in another program, so that was not done. Look, and try again.',
    );
  const { frozen } = files;
  if (frozen) throw new Untimely(frozen);
  if (edit.is === 'undo' || edit.is === 'redo') {
    history.go(edit.is);
    return {};
  }
  const { changes, ...outcome } = outcomeOf(files, edit);
  history.make(changes);
  return outcome;
}

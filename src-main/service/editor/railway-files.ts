/** A railway's files as they are on the disk now. */
import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { readPlan, type Plan } from '../../layout/editing/plan.ts';
import { besideFile, namesIn } from '../../layout/file-names.ts';
import { attempt, InputError } from '../../layout/input-error.ts';
import { findNetwork, type Network } from '../../layout/network.ts';
import { readText } from '../../layout/text-file.ts';
import { findTimetable } from '../../layout/timetable-file.ts';
import { stampOf } from '../exercise-list.ts';
import { LAYOUTS } from '../file-paths.ts';
import { isDrillText } from '../library.ts';

/** The layout's folder holds its timetable and, under drills/, its drills. */
function filesBeside(path: string): string[] {
  const folder = basename(dirname(path)) === 'drills' ? dirname(dirname(path)) : dirname(path);
  return [folder, join(folder, 'drills')].flatMap((at) =>
    namesIn(at)
      .filter((name) => /^[^.~].*\.(ya?ml|csv|tsv|txt|xls[xm])$/i.test(name))
      .map((name) => join(at, name)),
  );
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A window asks after the same text many times a minute. */
let latest: { text: string; plan: Plan | undefined } | undefined;

export class RailwayFiles {
  readonly path: string;
  readonly text: string | undefined;
  /** Undefined while it cannot be drawn. It is not to be changed. */
  readonly plan: Plan | undefined;
  readonly timetable: string | undefined;
  readonly picture: string | undefined;
  /** It changes whenever any of the files does. */
  readonly stamp: string;

  constructor(path: string) {
    const text = attempt(() => readText(path));
    if (text !== undefined && latest?.text !== text)
      latest = { text, plan: isDrillText(text) ? undefined : attempt(() => readPlan(path, text)) };
    const plan = text === undefined ? undefined : latest?.plan;
    this.path = path;
    this.text = text;
    this.plan = plan;
    this.timetable = plan && findTimetable(path, plan.timetable).path;
    this.picture = plan?.tracing && besideFile(path, plan.tracing.picture);
    const others = [this.timetable ?? [], this.picture ?? [], filesBeside(path)].flat();
    this.stamp = createHash('sha1')
      .update([text, ...others.map((file) => `${file} ${stampOf(file)}`)].join())
      .digest('hex');
  }

  get network(): Network | undefined {
    const { path, plan } = this;
    return attempt(() =>
      findNetwork(
        plan?.network ?? '',
        (named) => besideFile(path, named),
        (message) => new InputError({ file: path, message }),
      ),
    );
  }

  /** Why the editor cannot change it, if so. */
  get frozen(): string | undefined {
    if (!existsSync(this.path)) return 'The file has been moved or deleted.';
    if (isDrillText(this.text ?? ''))
      return 'This is a drill. Change it in a text editor, and it is checked again here.';
    if (!this.plan) return 'The file cannot be drawn as it stands. Put its problems right in a text editor.';
    if (resolve(this.path).startsWith(LAYOUTS + sep))
      return 'This railway comes with Signal Desk. Make a copy to change it.';
    return isWritable(this.path) ? undefined : 'The file is read-only. Make a copy to change it.';
  }
}

/** Writes the editor's changes, and keeps the way back from each. Both outlast a crash. */
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { Untimely } from '../../layout/input-error.ts';
import { fileError } from '../../layout/text-file.ts';

const MOST_STEPS = 200;
const MOST_CHARACTERS = 4 * 2 ** 20;

/** Turns the file whose hash is `from` into another, by keeping its two ends. With no `middle`, the file goes. */
const patchSchema = z.object({
  path: z.string(),
  from: z.string(),
  head: z.int(),
  tail: z.int(),
  middle: z.string().optional(),
});
const stepsSchema = z.object({ undo: z.array(z.array(patchSchema)), redo: z.array(z.array(patchSchema)) });
type Patch = z.infer<typeof patchSchema>;
type Steps = z.infer<typeof stepsSchema>;

export interface FileChange {
  path: string;
  /** Undefined for a file that is to go. */
  bytes: Buffer | undefined;
}

const hashOf = (bytes: Buffer | string | undefined): string =>
  bytes === undefined ? '' : createHash('sha1').update(bytes).digest('hex');

export function bytesAt(path: string): Buffer | undefined {
  try {
    return existsSync(path) ? readFileSync(path) : undefined;
  } catch (error) {
    throw fileError(path, error);
  }
}

/** At any moment the file is either as it was or as it is to be. */
export function replaceFile({ path, bytes }: FileChange): void {
  const isThere = existsSync(path);
  const real = isThere ? realpathSync(path) : path;
  const draft = join(dirname(real), `.${basename(real)}.part`);
  try {
    if (!bytes) return rmSync(path, { force: true });
    mkdirSync(dirname(real), { recursive: true });
    writeFileSync(draft, bytes, { flush: true });
    if (isThere) chmodSync(draft, statSync(real).mode);
    renameSync(draft, real);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw fileError(path, error);
  }
}

function patchBack({ path, bytes }: FileChange): Patch {
  const was = bytesAt(path);
  const shared = Math.min(was?.length ?? 0, bytes?.length ?? 0);
  let [head, tail] = [0, 0];
  while (head < shared && was?.[head] === bytes?.[head]) head++;
  while (head + tail < shared && was?.at(-1 - tail) === bytes?.at(-1 - tail)) tail++;
  return { path, from: hashOf(bytes), head, tail, middle: was?.subarray(head, was.length - tail).toString('base64') };
}

function patched({ path, head, tail, middle }: Patch): FileChange {
  const now = bytesAt(path) ?? Buffer.alloc(0);
  if (middle === undefined) return { path, bytes: undefined };
  return {
    path,
    bytes: Buffer.concat([now.subarray(0, head), Buffer.from(middle, 'base64'), now.subarray(now.length - tail)]),
  };
}

export class History {
  readonly #file: string;
  #steps: Steps;

  /** It is kept under the user's own folder, so that it does not travel with a railway that is given away. */
  constructor(ownFolder: string, layout: string) {
    this.#file = join(ownFolder, '.history', `${hashOf(resolve(layout))}.json`);
    try {
      this.#steps = stepsSchema.parse(JSON.parse(readFileSync(this.#file, 'utf8')));
    } catch {
      this.#steps = { undo: [], redo: [] };
    }
  }

  /** It never takes back what was done in another program. */
  can(way: keyof Steps): boolean {
    return (
      this.#steps[way]
        .at(-1)
        ?.every(({ path, from }) => existsSync(path) === (from !== '') && hashOf(bytesAt(path)) === from) ?? false
    );
  }

  /** In order, so that a file is written before the layout that names it. */
  make(changes: FileChange[]): void {
    const real = changes.filter(({ path, bytes }) => hashOf(bytes) !== hashOf(bytesAt(path)));
    if (real.length > 0) this.#write(real, (back) => ({ undo: [...this.#steps.undo, back], redo: [] }));
  }

  go(way: keyof Steps): void {
    const step = this.#steps[way].at(-1);
    if (!step) throw new Untimely(`There is nothing to ${way}.`);
    if (!this.can(way))
      throw new Untimely(`The file has been changed in another program, so there is nothing to ${way} here.`);
    const other = way === 'undo' ? 'redo' : 'undo';
    this.#write(step.map(patched), (back) => ({
      ...this.#steps,
      [way]: this.#steps[way].slice(0, -1),
      [other]: [...this.#steps[other], back],
    }));
  }

  #write(changes: FileChange[], stepsWith: (back: Patch[]) => Steps): void {
    const back = changes.map(patchBack);
    for (const [index, change] of changes.entries()) {
      try {
        replaceFile(change);
      } catch (error) {
        back.slice(0, index).map(patched).forEach(replaceFile);
        throw error;
      }
    }
    const { undo, redo } = stepsWith(back.toReversed());
    let room = MOST_CHARACTERS;
    const tooOld = undo.findLastIndex((step) => (room -= JSON.stringify(step).length) < 0);
    this.#steps = { undo: undo.slice(Math.min(tooOld + 1, undo.length - 1)).slice(-MOST_STEPS), redo };
    replaceFile({ path: this.#file, bytes: Buffer.from(JSON.stringify(this.#steps)) });
  }
}

/** The one place where a user's file becomes text, whatever saved it. */
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../protocol/prose.ts';
import { InputError } from './input-error.ts';

const MAX_FILE_MIB = 64;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is a file, not a folder. Check the path.',
  EEXIST: 'a file is in the way. Choose another path.',
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'permission was refused. Check who owns it.',
  EPERM: 'permission was refused, or another program has it open.',
  EBUSY: 'another program has it open. Close that, and try again.',
  EROFS: 'the disk is read-only. Choose another path.',
  ENOSPC: 'the disk is full. Free some space and try again.',
};

export function fileError(file: string, error: unknown): InputError {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return new InputError({ file, message: CAUSES[code] ?? messageOf(error) });
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** A well-formed UTF-8 letter, or more high bytes in a row than a Western word has. */
const NOT_WESTERN = /[\u00c2-\u00df][\u0080-\u00bf]|[\u0080-\u00ff]{3}/;

function decode(file: string, bytes: Buffer): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    const lines = bytes.includes(0) ? [] : bytes.toString('latin1').split('\n');
    const line = lines.findIndex((text) => NOT_WESTERN.test(text)) + 1;
    if (line > 0)
      throw new InputError({
        file,
        line,
        message: 'the text here is in an encoding that cannot be told for sure. Save the file as UTF-8.',
      });
    // What Notepad and Excel write on an Australian Windows when they do not write Unicode.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** A pipe or a device does not tell its size. */
function readStream(file: string, most: number): Buffer {
  const [handle, bytes] = [openSync(file, 'r'), Buffer.allocUnsafe(most + 1)];
  try {
    let length = 0;
    for (let read = 1; read > 0 && length <= most; length += read) read = readSync(handle, bytes, { offset: length });
    return bytes.subarray(0, length);
  } finally {
    closeSync(handle);
  }
}

export function readBytes(file: string, mostMib: number): Buffer {
  const most = mostMib * 2 ** 20;
  try {
    const stats = statSync(file);
    const bytes = stats.size > most ? undefined : stats.isFile() ? readFileSync(file) : readStream(file, most);
    if (bytes && bytes.length <= most) return bytes;
  } catch (error) {
    throw fileError(file, error);
  }
  throw new InputError({ file, message: `the file is larger than the limit of ${mostMib} MiB.` });
}

export const readText = (file: string): string => textOf(file, readBytes(file, MAX_FILE_MIB));

/** Counts no further than it must, so that a file beyond a limit is refused at once. `pattern` is global. */
export function holdsMoreThan(text: string, pattern: RegExp, most: number): boolean {
  let count = 0;
  pattern.lastIndex = 0;
  while (count <= most && pattern.test(text)) count++;
  return count > most;
}

/** What a file is, by how it begins, and what to do about it. */
const NOT_TEXT: [RegExp, string][] = [
  [
    /^\xd0\xcf\p{Cc}\xe0/u,
    'this is an older Office file, or one with a password. Save a timetable as .xlsx or CSV with no password, and anything else as plain text.',
  ],
  [/^PK\p{Cc}\p{Cc}/u, 'this is a workbook, a Word document or a zip file. Save it as plain text.'],
  [/^%PDF-/, 'this is a PDF, which cannot be read. Use the file that it was made from.'],
  [/^\{\\rtf/, 'this is rich text. Save it as plain text; in TextEdit, choose Format, then Make Plain Text.'],
];

export function textOf(file: string, bytes: Buffer): string {
  const other = NOT_TEXT.find(([start]) => start.test(bytes.toString('latin1', 0, 8)));
  if (other) throw new InputError({ file, message: other[1] });
  const text = decode(file, bytes);
  if (text.includes('\0')) throw new InputError({ file, message: 'this is not a text file. Save it as plain text.' });
  // Some DOS-era tools still end a file with Ctrl+Z.
  const body = text.endsWith('\u001a') ? text.slice(0, -1) : text;
  return body
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
    .replaceAll('\u00a0', ' ')
    .normalize('NFC');
}

/** Has `write` make a file under another name, and gives it its own when it is whole. It replaces nothing. */
export function writeNew(file: string, write: (draft: string) => unknown): void {
  if (existsSync(file))
    throw new InputError({ file, message: 'this file exists, and is left as it is. Choose another name.' });
  const draft = `${file}.${process.pid}.part`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    write(draft);
    renameSync(draft, file);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw error instanceof Error && 'errno' in error ? fileError(file, error) : error;
  }
}

/** The one place where a user's file becomes text, whatever saved it. */
import { readFileSync, statSync } from 'node:fs';
import { messageOf } from '../protocol/prose.ts';
import { InputError } from './input-error.ts';

const MAX_FILE_MIB = 64;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is a file, not a folder. Check the path.',
  EEXIST: 'a file is in the way. Choose another path.',
  EISDIR: 'this is a folder. Name a file in it.',
  EACCES: 'permission was refused. Check who owns it.',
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

export function readText(file: string): string {
  let bytes: Buffer | undefined;
  try {
    if (statSync(file).size <= MAX_FILE_MIB * 2 ** 20) bytes = readFileSync(file);
  } catch (error) {
    throw fileError(file, error);
  }
  if (!bytes) throw new InputError({ file, message: `the file is larger than the limit of ${MAX_FILE_MIB} MiB.` });
  const text = decode(file, bytes);
  if (text.includes('\0')) throw new InputError({ file, message: 'this is not a text file. Save it as plain text.' });
  // Some DOS-era tools still end a file with Ctrl+Z.
  const body = text.endsWith('\u001a') ? text.slice(0, -1) : text;
  return body
    .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
    .replaceAll('\u00a0', ' ')
    .normalize('NFC');
}

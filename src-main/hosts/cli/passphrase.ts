/** Gets a passphrase from a file, standard input, the environment or a prompt. Never from an argument, which other users can see. */
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { InputError, Untimely } from '../../layout/input-error.ts';
import { readText, textOf } from '../../layout/text-file.ts';
import { PASSPHRASE_LENGTH } from '../../protocol/assessors.ts';

const SOURCES = {
  enrolled: { variable: 'SIGNAL_DESK_PASSPHRASE', option: '--passphrase-file' },
  new: { variable: 'SIGNAL_DESK_NEW_PASSPHRASE', option: '--new-passphrase-file' },
};
const STANDARD_INPUT = 'standard input';

/** Each passphrase that is asked of standard input takes the next line. */
let piped: string[] | undefined;

async function lineOf(file: string): Promise<string> {
  if (file === '-') piped ??= textOf(STANDARD_INPUT, await buffer(process.stdin)).split('\n');
  const line = file === '-' ? piped?.shift() : readText(file).split('\n')[0];
  if (line) return line;
  throw new InputError({
    file: file === '-' ? STANDARD_INPUT : file,
    message: 'the line for the passphrase is empty.',
  });
}

/** What is typed is not shown. */
async function prompt(question: string): Promise<string> {
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true, historySize: 0 });
  process.stderr.write(question);
  try {
    return await terminal.question('');
  } catch {
    throw new Untimely('No passphrase was given, so nothing was done.');
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}

async function find(name: string, which: keyof typeof SOURCES, file: string | undefined): Promise<string> {
  const { variable, option } = SOURCES[which];
  if (file !== undefined && (file !== '-' || !process.stdin.isTTY)) return lineOf(file);
  const set = file === undefined && process.env[variable];
  if (set) return set;
  if (!process.stdin.isTTY)
    throw new Untimely(
      `This needs ${which === 'new' ? 'a new passphrase for' : 'the passphrase of'} ${name}. Set ${variable}, name a file with ${option} (- is standard input), or run it at a terminal.`,
    );
  const typed = await prompt(`${which === 'new' ? 'New passphrase' : 'Passphrase'} for ${name}: `);
  if (which === 'new' && typed !== (await prompt('The same again: ')))
    throw new Untimely('The two passphrases differ, so nothing was done.');
  return typed;
}

export async function passphraseOf(
  name: string,
  which: keyof typeof SOURCES,
  file: string | undefined,
): Promise<string> {
  const passphrase = await find(name, which, file);
  if (passphrase.length > PASSPHRASE_LENGTH.most)
    throw new Untimely(`A passphrase has at most ${PASSPHRASE_LENGTH.most} characters.`);
  return passphrase;
}

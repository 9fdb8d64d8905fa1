/** Synthetic voices, from the `flite` and `espeak-ng` programs. */
import { execFileSync, spawnSync } from 'node:child_process';

const flite = (voice: string) => (words: string, file: string) =>
  execFileSync('flite', ['-voice', voice, '-t', words, '-o', file]);
const espeak = (voice: string) => (words: string, file: string) =>
  execFileSync('espeak-ng', ['-v', voice, '-s', '150', '-w', file, words]);

export const VOICES = {
  'flite awb': flite('awb'),
  'flite kal16': flite('kal16'),
  'flite rms': flite('rms'),
  'flite slt': flite('slt'),
  'espeak-ng en-gb': espeak('en-gb'),
  'espeak-ng en-us': espeak('en-us'),
};

export function hasVoices(): boolean {
  const missing = ['flite', 'espeak-ng'].filter((program) => spawnSync(program, ['--version']).error);
  if (missing.length > 0) console.log(`This is skipped, because it needs ${missing.join(' and ')}.`);
  return missing.length === 0;
}

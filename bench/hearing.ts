/** How much prescribed wording is understood through `play`, in synthetic voices. `MISSES=1` prints each that is not. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../src-main/layout/input-error.ts';
import { parseCommand } from '../src-main/protocol/language.ts';
import { aloud } from '../src-main/protocol/phonetic.ts';
import { workDrill } from '../src-main/service/unattended.ts';
import { loadDrill } from '../src-main/training/seeded-drill.ts';
import { makeFolder, ROOT } from '../test/support/files.ts';
import { report } from './figures.ts';
import { hasVoices, VOICES } from './voices.ts';

interface Case {
  situation: string;
  to: string;
  words: string;
  means: string[];
}

/** Words that are `misread` caused some act, but not exactly those that were meant. */
type Verdict = 'understood' | 'misread' | 'not understood';

const casesIn = (set: string): Case[] =>
  readFileSync(join(ROOT, 'bench/spoken', `${set}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

async function verdictOn(
  { situation, to, words, means }: Case,
  voice: keyof typeof VOICES | 'typed',
): Promise<Verdict> {
  const from = join(ROOT, 'test/words/situations', situation);
  const { path, remove } = makeFolder();
  if (voice !== 'typed') VOICES[voice](words, path('said.wav'));
  const line = voice === 'typed' ? `speak ${to} "${words}"` : `play ${to} said.wav`;
  writeFileSync(path('script.txt'), `${readFileSync(join(from, 'before.txt'), 'utf8')}\n${line}`);
  const { result } = await workDrill(
    loadDrill(join(from, 'drill.yaml')),
    { signaller: path('script.txt'), mode: 'assess', seed: 1, trainee: 'Bench' },
    path('r.sqlite'),
    (message) => new InputError({ file: situation, message }),
  );
  remove();
  const { words: heard = '', commands = [] } = result.exercise.spoken.at(-1) ?? {};
  const acts = (lines: string[]) => JSON.parse(JSON.stringify(lines.map((each) => parseCommand(each))));
  if (isDeepStrictEqual(acts(commands), acts(means))) return 'understood';
  const verdict = commands.length > 0 ? 'misread' : 'not understood';
  if (process.env.MISSES) console.log(JSON.stringify({ verdict, voice, situation, to, heard, commands, means }));
  return verdict;
}

function reportOn(what: string, verdicts: Verdict[], withTargets = false) {
  const share = (verdict: Verdict) => (100 * verdicts.filter((each) => each === verdict).length) / verdicts.length;
  report(
    `${what}: of ${verdicts.length}, understood`,
    share('understood'),
    '%',
    withTargets ? { least: 85 } : undefined,
  );
  report(`${what}: misread`, share('misread'), '%', withTargets ? { most: 2 } : undefined);
}

/** Each voice says every sentence: half as written ("KX23"), and half spelled out ("Kilo X-ray two three"). */
export async function hearing() {
  if (!hasVoices()) return;
  for (const set of process.env.SET ? [process.env.SET] : ['first', 'second', 'third']) {
    const all: Verdict[] = [];
    for (const [turn, voice] of (['typed', ...Object.keys(VOICES)] as (keyof typeof VOICES | 'typed')[]).entries()) {
      const verdicts: Verdict[] = [];
      for (const [index, each] of casesIn(set).entries())
        verdicts.push(await verdictOn((index + turn) % 2 ? { ...each, words: aloud(each.words) } : each, voice));
      reportOn(`${set}, ${voice}`, verdicts);
      if (voice !== 'typed') all.push(...verdicts);
    }
    reportOn(`${set}, all voices`, all, true);
  }
}

/** `play`, through the built command line and the real model. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chance } from '../../src-main/protocol/chance.ts';
import { signalDesk } from '../support/files.ts';
import { scratch } from '../support/scratch.ts';
import {
  AUTHORITY_WAV,
  AUTHORITY_WORDS,
  NOT_AUTHORISED_WAV,
  NOT_AUTHORISED_WORDS,
  samplesOf,
  wavOf,
} from '../support/sounds.ts';

const DRILL = `
format: 1
title: A driver at failed home signal 3
layout: kurrabin
briefing: Talk to the driver.
minutes: 10
trains: [{ name: KX23, type: [Express], from: From Ellerby, to: To Yarranook }]
events: [{ when: start, do: fail signal 3 }]
objectives: [{ text: Hand over the desk., when: handed-over }]
`;
const BEFORE = ['until KX23 calls', 'answer KX23', 'until reply'];

function run(files: Record<string, Buffer | string>, lines = Object.keys(files).map((name) => `play KX23 "${name}"`)) {
  const path = scratch({ ...files, 'drill.yaml': DRILL, 'script.txt': [...BEFORE, ...lines].join('\n') });
  return signalDesk([
    'run',
    path('drill.yaml'),
    '--signaller',
    path('script.txt'),
    '--mode',
    'assess',
    '--db',
    path('r.sqlite'),
    '--json',
  ]);
}

test('what is heard in a file is spoken, by a path from the script or a whole one', () => {
  const { spoken } = run({ 'my words.wav': readFileSync(AUTHORITY_WAV) }, [
    `play KX23 "${NOT_AUTHORISED_WAV}"`,
    'until reply',
    'PLAY KX23 "my words.wav"',
  ]).json();
  expect(spoken).toMatchObject([
    { party: 'KX23', words: expect.stringMatching(NOT_AUTHORISED_WORDS), commands: [] },
    { party: 'KX23', words: expect.stringMatching(AUTHORITY_WORDS), commands: ['authorise KX23 3 7'] },
  ]);
});

test('any ordinary WAV file will do, however faint', () => {
  const samples = samplesOf(NOT_AUTHORISED_WAV);
  const files = {
    'telephone.wav': wavOf(samples, { rateHz: 8000 }),
    'coarse.wav': wavOf(samples, { rateHz: 11_025, bits: 8 }),
    'disc.wav': wavOf(samples, { rateHz: 44_100, channels: 2 }),
    'studio.wav': wavOf(samples, { rateHz: 96_000, bits: 24, channels: 2, extensible: true }),
    'wide.wav': wavOf(samples, { rateHz: 22_050, bits: 32 }),
    'faint.wav': wavOf(
      samples.map((sample) => sample / 30),
      { rateHz: 48_000, bits: 32, float: true, extensible: true },
    ),
  };
  expect(
    run(files)
      .json()
      .spoken.map(({ words }) => words),
  ).toEqual(Object.keys(files).map(() => expect.stringMatching(/^You are not .*to pass signal nine$/i)));
});

test('silence and noise say nothing, and that is reported', () => {
  const dice = { random: 1 };
  const noise = () => chance(dice) - 0.5;
  const sound = (at: (timeS: number) => number) =>
    wavOf(Float32Array.from({ length: 48_000 }, (_, index) => at(index / 16_000)));
  const files = {
    'silence.wav': sound(() => 0),
    'hiss.wav': sound(() => noise() / 2),
    'hum.wav': sound((timeS) => Math.sin(2 * Math.PI * 100 * timeS) / 2),
    'knocks.wav': sound((timeS) => noise() * Math.exp(-20 * (timeS % 0.6))),
    'gusts.wav': sound((timeS) => noise() * Math.sin(4 * timeS) ** 4),
    'ringing.wav': sound((timeS) => (timeS % 0.6 < 0.4 ? Math.sin(2 * Math.PI * 425 * timeS) / 2 : 0) + noise() / 100),
  };
  const { spoken, refusals } = run(files).json();
  expect(spoken).toEqual(Object.keys(files).map(() => ({ party: 'KX23', words: '', commands: [] })));
  expect(refusals).toEqual(
    Object.keys(files).map((name, index) => ({
      line: BEFORE.length + index + 1,
      message: `No words were heard in ${name}, so nothing was said.`,
    })),
  );
});

test('each file that cannot be played is named, with its line and the cause', () => {
  const whole = readFileSync(AUTHORITY_WAV);
  const files = {
    'empty.wav': '',
    'song.wav': 'ID3 and then some music',
    'cut.wav': whole.subarray(0, 30),
    'long.wav': wavOf(new Float32Array(61 * 16_000)),
  };
  const { status, stderr } = run(
    files,
    [...Object.keys(files), 'missing.wav'].map((name) => `play KX23 ${name}`),
  );
  expect([status, stderr.trim().split('\n')]).toEqual([
    2,
    [
      /script.txt:4: .*empty.wav: the file is empty/,
      /script.txt:5: .*song.wav: this is not a WAV file/,
      /script.txt:6: .*cut.wav: the file holds no sound/,
      /script.txt:7: .*long.wav: the sound is longer than 60 seconds/,
      /script.txt:8: .*missing.wav: there is no such file/,
    ].map((pattern) => expect.stringMatching(pattern)),
  ]);
  expect(run({}, ['play KX23']).stderr).toMatch(/script.txt:4: .*the path of a WAV file/);
});

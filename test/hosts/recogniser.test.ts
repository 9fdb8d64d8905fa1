/** The parts of the recogniser that need no model. */
import { expect, test } from 'vitest';
import { Bias, NO_WORDS } from '../../src-main/recogniser/bias.ts';
import { joined, levelOf, Phrases } from '../../src-main/recogniser/phrases.ts';
import { resampler } from '../../src-main/recogniser/resample.ts';
import { spelt } from '../../src-main/recogniser/spelling.ts';
import { AUTHORITY_WAV, samplesOf } from '../support/sounds.ts';

const bias = new Bias(['Kurrabin', 'KX23', '3', '7', 'Down Main']);
const weightOf = (words: string) => bias.extend(NO_WORDS, `${words} `).weight;

const inPieces = (samples: Float32Array) =>
  Array.from({ length: Math.ceil(samples.length / 1000) }, (_, index) =>
    samples.subarray(index * 1000, (index + 1) * 1000),
  );

test.each([
  ['pass signal 3', 'pass signal 8'],
  ['pass signal three', 'pass signal thirteen'],
  ['driver of KX23', 'driver of KX32'],
  ['kilo x-ray two three', 'kilo x-ray two two three'],
  ['you are authorised to pass', 'you are not authorised to pass'],
  ['you are authorised to pass', "you aren't authorised to pass"],
  ['your read-back is correct', 'your read-back is incorrect'],
  ['on the down main', 'on the up main'],
])('it leans no more to "%s" than to "%s"', (one, other) => {
  expect(weightOf(one)).toBe(weightOf(other));
});

test('it leans to the names on this railway, and spells a place as the railway does', () => {
  expect(weightOf('driver of kilo x-ray')).toBeGreaterThan(weightOf('driver of killer x-ray'));
  expect(weightOf('signaller at Kurrabin')).toBeGreaterThan(weightOf('signaller at Wollerton'));
  expect(bias.respell('Signaller at Carbyn, with a cabin.')).toBe('Signaller at Kurrabin, with a cabin.');
});

test('words are written as the desk writes them', () => {
  expect(spelt('Kilo X-ray23 and 4Alpha, not KX23 or 4AB7')).toBe('Kilo X-ray 23 and 4 Alpha, not KX23 or 4AB7');
  expect(spelt('Signaler, canceling W. N. three. Authorized for 60 meters.')).toBe(
    'Signaller, cancelling W N three. Authorised for 60 metres',
  );
});

test('a finished phrase is given up before the end, however the sound arrives', () => {
  const said = samplesOf(AUTHORITY_WAV);
  const sound = joined([said, new Float32Array(16_000), said]);
  const [whole, pieces] = [new Phrases().add(sound), new Phrases()];
  const lengths = (phrases: Float32Array[]) => phrases.map(({ length }) => length);
  expect(whole.length).toBeGreaterThan(0);
  expect(lengths(inPieces(sound).flatMap((piece) => pieces.add(piece)))).toEqual(lengths(whole));
});

test.each([44_100, 48_000])('from %i Hz, speech is kept and what is too high is not folded into it', (rateHz) => {
  const levelAfter = (pitchHz: number) => {
    const tone = Float32Array.from({ length: rateHz }, (_, index) =>
      Math.sin((2 * Math.PI * pitchHz * index) / rateHz),
    );
    const resample = resampler(rateHz);
    return levelOf(joined(inPieces(tone).map((piece) => resample(piece))));
  };
  expect(levelAfter(3000)).toBeCloseTo(Math.SQRT1_2, 2);
  expect(levelAfter(11_000)).toBeLessThan(0.01);
});

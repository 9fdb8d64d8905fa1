/** One turn of speech, from sound to words. Each phrase is recognised as soon as it is whole, so little is left for the end. */
import { wordsOf } from './beam-search.ts';
import type { Bias } from './bias.ts';
import type { Moonshine } from './moonshine.ts';
import { SAMPLE_RATE_HZ } from './model-files.ts';
import { halves, Phrases } from './phrases.ts';
import { resampler } from './resample.ts';
import { spelt } from './spelling.ts';

/** Fewer than this in a long phrase means that the model lost its way, and it is tried again in halves. */
const LEAST_LETTERS_A_SECOND = 4;
const SHORTEST_HALVED_S = 4;

export class Utterance {
  readonly #model: Moonshine;
  readonly #bias: Bias;
  readonly #resample: (samples: Float32Array) => Float32Array;
  readonly #phrases = new Phrases();
  readonly #words: string[] = [];

  constructor(model: Moonshine, bias: Bias, rateHz: number) {
    this.#model = model;
    this.#bias = bias;
    this.#resample = resampler(rateHz);
  }

  /** Each call must have settled before the next. */
  async add(samples: Float32Array): Promise<void> {
    await this.#recognise(this.#phrases.add(this.#resample(samples)));
  }

  /** Empty where nothing was said. */
  async end(): Promise<string> {
    await this.#recognise(this.#phrases.end());
    return this.#words.filter(Boolean).map(spelt).join(' ');
  }

  async #recognise(phrases: Float32Array[]): Promise<void> {
    for (const phrase of phrases) {
      const words = await wordsOf(this.#model, this.#bias, phrase);
      const lengthS = phrase.length / SAMPLE_RATE_HZ;
      if (lengthS > SHORTEST_HALVED_S && words.length < lengthS * LEAST_LETTERS_A_SECOND)
        await this.#recognise(halves(phrase));
      else this.#words.push(words);
    }
  }
}

/** Cuts sound into phrases at its pauses, as it arrives, and leaves out what is only silence or steady noise. */
import { SAMPLE_RATE_HZ } from './model-files.ts';

const FRAME = SAMPLE_RATE_HZ / 50;
const frames = (seconds: number): number => Math.round((seconds * SAMPLE_RATE_HZ) / FRAME);

/** The model does better with a whole sentence, so a short phrase waits for the next. */
const SHORTEST = frames(7);
const PAUSE = frames(0.2);
/** With no pause by then, the cut is at the quietest moment. This bounds the work left when the key is let go. */
const LONGEST = frames(8.4);
/** Early enough to take in a true pause. A cut in the soft start of "forty" leaves another number. */
const EARLIEST_CUT = frames(2);
const MARGIN = frames(0.2);
const LEAST_SPEECH = frames(0.12);

/** As root mean squares, where 1 is full scale. */
const FAINTEST = 0.001;
const EVEN_LEVEL = 0.08;
const ABOVE_NOISE = 2.5;
const BELOW_LOUDEST = 30;

export function levelOf(samples: Float32Array): number {
  let [sum, squares] = [0, 0];
  for (const sample of samples) [sum, squares] = [sum + sample, squares + sample * sample];
  return Math.sqrt(Math.max(squares / samples.length - (sum / samples.length) ** 2, 0)) || 0;
}

export function joined(parts: readonly Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The level below which a frame is not speech. Digital silence says nothing of the room's noise. */
function thresholdOf(levels: readonly number[]): number {
  const sorted = levels.filter((level) => level > 0).sort((a, b) => a - b);
  const at = (share: number): number => sorted[Math.floor(share * (sorted.length - 1))] ?? 0;
  return Math.max(FAINTEST, at(0.05) * ABOVE_NOISE, at(0.95) / BELOW_LOUDEST);
}

/** The frame in the middle of the quietest tenth of a second. */
function quietest(levels: readonly number[], from: number, to: number): number {
  const around = Array.from({ length: to - from }, (_, index) =>
    Math.max(...levels.slice(from + index - 2, from + index + 3)),
  );
  return from + around.indexOf(Math.min(...around));
}

/** A phrase in two, each with a margin at the cut. */
export function halves(phrase: Float32Array): Float32Array[] {
  const levels = Array.from({ length: phrase.length / FRAME }, (_, index) =>
    levelOf(phrase.subarray(index * FRAME, (index + 1) * FRAME)),
  );
  const cut = FRAME * quietest(levels, Math.floor(levels.length / 4), Math.floor((3 * levels.length) / 4));
  const margin = new Float32Array(MARGIN * FRAME);
  return [joined([phrase.subarray(0, cut), margin]), joined([margin, phrase.subarray(cut)])];
}

export class Phrases {
  #frames: Float32Array[] = [];
  #levels: number[] = [];
  #rest: Float32Array = new Float32Array();

  /** Gives the phrases that this sound completes. How the sound is divided between calls makes no difference. */
  add(samples: Float32Array): Float32Array[] {
    const phrases: Float32Array[] = [];
    this.#rest = joined([this.#rest, samples]);
    for (; this.#rest.length >= FRAME; this.#rest = this.#rest.subarray(FRAME)) {
      const frame = this.#rest.subarray(0, FRAME);
      this.#frames.push(frame);
      this.#levels.push(levelOf(frame));
      const cut = this.#cut();
      if (cut !== undefined) phrases.push(...this.#take(cut));
    }
    return phrases;
  }

  /** Gives the last phrase, if there is one. */
  end(): Float32Array[] {
    return this.#take(this.#frames.length);
  }

  #cut(): number | undefined {
    const levels = this.#levels;
    if (levels.length < SHORTEST) return undefined;
    const threshold = thresholdOf(levels);
    const speaking = levels.length - levels.findIndex((level) => level > threshold);
    if (speaking >= SHORTEST && levels.slice(-PAUSE).every((level) => level <= threshold)) return levels.length;
    if (levels.length < LONGEST) return undefined;
    return quietest(levels, EARLIEST_CUT, LONGEST - PAUSE);
  }

  #take(count: number): Float32Array[] {
    const [taken, levels] = [this.#frames.splice(0, count), this.#levels.splice(0, count)];
    const threshold = thresholdOf(levels);
    const speech = levels.flatMap((level, index) => (level > threshold ? index : []));
    if (speech.length < LEAST_SPEECH) return [];
    const [first, last] = [(speech[0] ?? 0) - MARGIN, (speech.at(-1) ?? 0) + MARGIN];
    const gain = EVEN_LEVEL / levelOf(joined(speech.flatMap((index) => taken[index] ?? [])));
    // The model drops a word that begins or ends with the sound, so the margins are made up with silence.
    const padded = Array.from(
      { length: last - first + 1 },
      (_, index) => taken[first + index] ?? new Float32Array(FRAME),
    );
    return [joined(padded).map((sample) => sample * gain)];
  }
}

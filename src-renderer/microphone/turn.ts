/** One turn of speech, from the press of the key to its words. */
import { messageOf } from '../../src-main/protocol/prose.ts';
import { LONGEST_UTTERANCE_S } from '../../src-main/recogniser/model-files.ts';
import { joined, levelOf } from '../../src-main/recogniser/phrases.ts';
import { listen } from './microphone.ts';
import { recognition } from './recognition.ts';
import type { Sound } from './wav-file.ts';

/** People let go on their last syllable, so the turn goes on this long unless they have fallen quiet. */
const TAIL_MS = 200;
const QUIET = { messages: 8, belowLoudest: 15 };

export const TYPE_INSTEAD = 'Typing does everything that speaking does.';

export type Progress =
  | { is: 'opening' | 'loading' | 'recognising' }
  | { is: 'listening'; level: number }
  | { is: 'over'; words?: string; note?: string; sound?: Sound };

export class Turn {
  readonly #names: string[];
  readonly #onProgress: (progress: Progress) => void;
  readonly #recognition = recognition();
  readonly #stopListening: () => void;
  readonly #heard: Float32Array[] = [];
  #rateHz = 0;
  #isLoaded = false;
  #isLetGo = false;
  #isOver = false;

  constructor(names: string[], onProgress: (progress: Progress) => void) {
    this.#names = names;
    this.#onProgress = onProgress;
    onProgress({ is: 'opening' });
    this.#stopListening = listen({
      onSound: (samples, rateHz) => this.#hear(samples, rateHz),
      onTrouble: (why) => this.#report({ is: 'over', note: `${why} ${TYPE_INSTEAD}` }),
    });
    void this.#recognition.loaded.then(() => {
      this.#isLoaded = true;
      if (this.#isLetGo) this.#report({ is: 'recognising' });
    });
  }

  get isOver(): boolean {
    return this.#isOver;
  }

  letGo(): void {
    if (this.#isLetGo) return;
    this.#isLetGo = true;
    this.#report({ is: this.#isLoaded ? 'recognising' : 'loading' });
    const levels = this.#heard.map(levelOf);
    const isQuiet = Math.max(...levels.slice(-QUIET.messages)) < Math.max(...levels) / QUIET.belowLoudest;
    setTimeout(() => void this.#recognise(), isQuiet ? 0 : TAIL_MS);
  }

  /** Nothing is said. */
  abandon(note?: string): void {
    this.#report({ is: 'over', note });
  }

  abandonIfHeld(): void {
    if (!this.#isLetGo) this.abandon('Nothing was said, because the desk lost the focus. Hold, and say it again.');
  }

  #hear(samples: Float32Array, rateHz: number): void {
    if (this.#heard.length === 0) this.#recognition.send({ type: 'begin', names: this.#names, rateHz });
    this.#rateHz = rateHz;
    this.#heard.push(samples);
    this.#recognition.send({ type: 'sound', samples });
    if (this.#heard.length * samples.length > LONGEST_UTTERANCE_S * rateHz)
      this.abandon(`Nothing was said, because a turn may last only ${LONGEST_UTTERANCE_S} seconds. Say it in parts.`);
    else if (!this.#isLetGo) this.#report({ is: 'listening', level: levelOf(samples) });
  }

  async #recognise(): Promise<void> {
    this.#stopListening();
    if (this.#isOver) return;
    if (this.#heard.length === 0)
      return this.abandon('The microphone was not yet open. Hold, and speak when it shows Listening.');
    const sound = { samples: joined(this.#heard), rateHz: this.#rateHz };
    try {
      const words = await this.#recognition.end();
      this.#report(
        words
          ? { is: 'over', words, sound }
          : { is: 'over', sound, note: 'No words were heard. Hold while you speak, and watch the level.' },
      );
    } catch (error) {
      this.abandon(`The recogniser failed: ${messageOf(error)}. ${TYPE_INSTEAD}`);
    }
  }

  #report(progress: Progress): void {
    if (this.#isOver) return;
    this.#isOver = progress.is === 'over';
    if (this.#isOver) this.#stopListening();
    this.#onProgress(progress);
  }
}

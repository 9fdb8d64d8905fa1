/** The voices of the people who are spoken to: who has which, and who is waiting to speak. */
import { aloud } from '../../../src-main/protocol/phonetic.ts';

/** The nearest accents first. */
const ACCENTS = ['AU', 'NZ', 'GB', 'IE', 'ZA'];
/** macOS lists these among its English voices. They sing, bleat or whisper. */
const NOVELTIES =
  /^(Albert|Bad News|Bahh|Bells|Boing|Bubbles|Cellos|Good News|Jester|Organ|Superstar|Trinoids|Whisper|Wobble|Zarvox)\b/;
const MOST_VOICES = 6;
/** With even one voice, these come round together only after 35 parties. */
const PITCHES = [1, 0.75, 1.25, 0.85, 1.15, 0.65, 1.35];
const RATES = [1, 1.08, 0.95, 1.12, 1.04];
/** On a fast clock people speak faster than any voice can. The oldest lines are then dropped. */
const MOST_WAITING = 6;

/** Only those on this computer: another would send the words over the network. */
export function localVoices(): SpeechSynthesisVoice[] {
  const rank = ({ lang }: SpeechSynthesisVoice): number =>
    [...ACCENTS, ''].findIndex((accent) => lang.includes(accent));
  return (globalThis.speechSynthesis?.getVoices() ?? [])
    .filter(({ lang, localService, name }) => localService && lang.startsWith('en') && !NOVELTIES.test(name))
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, MOST_VOICES);
}

export function onVoicesChanged(changed: () => void): () => void {
  globalThis.speechSynthesis?.addEventListener('voiceschanged', changed);
  return () => globalThis.speechSynthesis?.removeEventListener('voiceschanged', changed);
}

interface Line {
  party: string;
  text: string;
  volume: number;
}

export class Voices {
  /** In the order that they first spoke, which gives each their voice. */
  readonly #parties: string[] = [];
  /** The first is being spoken. */
  #waiting: Line[] = [];
  readonly #onWorking: (working: boolean) => void;

  /** `onWorking` is told when a line begins, and when one cannot be spoken. */
  constructor(onWorking: (working: boolean) => void) {
    this.#onWorking = onWorking;
  }

  say(line: Line): void {
    if (this.#waiting.length >= MOST_WAITING) this.#keep(this.#waiting.slice(1));
    this.#waiting.push(line);
    this.#utter(line);
  }

  /** Whoever was cut off begins again afterwards. */
  cutIn(line: Line): void {
    this.#keep([line, ...this.#waiting]);
  }

  /** One party, or everyone. */
  hush(party?: string): void {
    const others = this.#waiting.filter((line) => party !== undefined && line.party !== party);
    if (others.length < this.#waiting.length) this.#keep(others);
  }

  /** The system's queue can only be emptied whole. */
  #keep(lines: Line[]): void {
    this.#waiting = lines.map((line) => ({ ...line }));
    speechSynthesis.cancel();
    for (const line of this.#waiting) this.#utter(line);
  }

  #utter(line: Line): void {
    if (!this.#parties.includes(line.party)) this.#parties.push(line.party);
    const turn = this.#parties.indexOf(line.party);
    const voices = localVoices();
    const voice = voices[turn % voices.length];
    if (!voice) return;
    const utterance = Object.assign(new SpeechSynthesisUtterance(aloud(line.text)), {
      voice,
      lang: voice.lang,
      volume: line.volume,
      pitch: PITCHES[turn % PITCHES.length],
      rate: RATES[turn % RATES.length],
    });
    const done = (): void => void (this.#waiting = this.#waiting.filter((each) => each !== line));
    utterance.addEventListener('start', () => this.#onWorking(true));
    utterance.addEventListener('end', done);
    utterance.addEventListener('error', ({ error }) => {
      done();
      if (error !== 'canceled' && error !== 'interrupted') this.#onWorking(false);
    });
    speechSynthesis.speak(utterance);
  }
}

/** Scripts: the commands of the desk, a line each, with `wait` and `until` to let time pass, and `play` to speak a sound file. */
import { InputError, type Problem } from '../layout/input-error.ts';
import { holdsMoreThan } from '../layout/text-file.ts';
import type { Command } from '../protocol/commands.ts';
import type { DeskEvent, Outcome } from '../protocol/events.ts';
import { parseCommand } from '../protocol/language.ts';
import { parseTime } from '../protocol/time.ts';
import { splitWords, WordError, Words } from '../protocol/words.ts';
import type { Exercise } from './exercise.ts';
import { isMoment, readMoment, type Moment } from './moments.ts';

type Pause =
  | { for: 'seconds'; seconds: number }
  | { for: 'time'; timeS: number }
  | { for: 'call' | 'reply' }
  | { for: 'moment'; moment: Moment };

interface Played {
  party: string;
  file: string;
}

/** A `silence` is a file in which no words were heard. */
export type ScriptLine = { line: number } & ({ command: Command } | { pause: Pause } | { silence: Played });

/** A `sound` must be recognised before the script can be played. */
export type WrittenLine = ScriptLine | { line: number; sound: Played };

const readPlayed = (words: Words): Played => ({
  party: words.name('party'),
  file: words.word('the path of a WAV file'),
});

function readPause(words: Words): Pause {
  if (words.oneOf('wait', 'until') === 'wait')
    return { for: 'seconds', seconds: words.number('a whole number of seconds') };
  const speech = words.maybe('call', 'reply');
  if (speech) return { for: speech };
  const timeS = parseTime(words.next ?? '');
  if (timeS === undefined || words.left > 1) return { for: 'moment', moment: readMoment(words) };
  words.word('a time');
  return { for: 'time', timeS };
}

const MOST_MIB = 4;
const MOST_LINES = 100_000;
const MOST_PROBLEMS = 50;

export function parseScript(file: string, text: string): WrittenLine[] {
  if (text.length > MOST_MIB * 2 ** 20 || holdsMoreThan(text, /\n/g, MOST_LINES))
    throw new InputError({ file, message: `a script may have at most ${MOST_LINES} lines, and ${MOST_MIB} MiB.` });
  const problems: Problem[] = [];
  const script = text.split('\n').flatMap((source, index): WrittenLine[] => {
    const line = index + 1;
    const typed = source.trim();
    if (!typed || typed.startsWith('#') || problems.length >= MOST_PROBLEMS) return [];
    try {
      if (!/^(wait|until|play)(\s|$)/i.test(typed)) return [{ line, command: parseCommand(typed) }];
      const words = new Words(splitWords(typed));
      const read = words.maybe('play') ? { sound: readPlayed(words) } : { pause: readPause(words) };
      words.end();
      return [{ line, ...read }];
    } catch (error) {
      if (!(error instanceof WordError)) throw error;
      problems.push({ file, line, message: error.message });
      return [];
    }
  });
  if (problems.length > 0) throw new InputError(...problems);
  return script;
}

/** A pause for something that never comes gives up after this long, where no drill ends it sooner. */
const LONGEST_PAUSE_S = 4 * 3600;

/** Works a script on an exercise, and hands on every event as it happens. */
export class ScriptPlayer {
  readonly #exercise: Exercise;
  readonly #onEvents: (events: DeskEvent[]) => void;
  readonly #past: DeskEvent[] = [];

  constructor(exercise: Exercise, onEvents: (events: DeskEvent[]) => void) {
    this.#exercise = exercise;
    this.#onEvents = onEvents;
    this.#handOn();
  }

  /** A pause is done if what it waited for came. */
  play(line: ScriptLine): Outcome {
    if ('command' in line) {
      const outcome = this.#exercise.command(line.command);
      this.#handOn();
      return outcome;
    }
    if ('silence' in line)
      return { done: false, refusal: { message: `No words were heard in ${line.silence.file}, so nothing was said.` } };
    const { world } = this.#exercise.session;
    const fromS = world.nowS;
    const timed = line.pause.for === 'seconds' || line.pause.for === 'time';
    while (!this.#isOver(line.pause, fromS) && !(timed && this.#exercise.result)) {
      if (this.#exercise.result || (!timed && world.nowS > fromS + LONGEST_PAUSE_S))
        return { done: false, refusal: { message: 'What this line waits for never came.' } };
      this.#step();
    }
    return { done: true, message: '' };
  }

  playOut(): void {
    while (this.#exercise.drill && !this.#exercise.result) this.#step();
  }

  #step(): void {
    this.#exercise.step();
    this.#handOn();
  }

  #handOn(): void {
    const events = this.#exercise.takeEvents();
    for (const event of events) if (event.kind !== 'indication') this.#past.push(event);
    if (events.length > 0) this.#onEvents(events);
  }

  #isOver(pause: Pause, fromS: number): boolean {
    const { nowS, calls } = this.#exercise.session.world;
    switch (pause.for) {
      case 'seconds':
        return nowS >= fromS + pause.seconds;
      case 'time':
        return nowS >= pause.timeS;
      case 'call':
        // An emergency call does not wait to be answered.
        return calls.some(
          ({ state, emergency, lines }) =>
            state === 'incoming' || (emergency && lines.some(({ timeS }) => timeS > fromS)),
        );
      case 'reply':
        return calls.every(({ state, turns }) => state !== 'outgoing' && (state !== 'open' || turns.length === 0));
      case 'moment':
        return (
          nowS >= (this.#past.find((event) => isMoment(pause.moment, event))?.timeS ?? Infinity) + pause.moment.laterS
        );
    }
  }
}

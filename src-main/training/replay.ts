/** Plays a recorded session again from its origin and its commands. */
import { z } from 'zod';
import { InputError } from '../layout/input-error.ts';
import { layoutFrom } from '../layout/load.ts';
import { sure } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import { isPlayed, type DeskEvent } from '../protocol/events.ts';
import { formatLongTime } from '../protocol/time.ts';
import { drillOf, drillSchema } from './drill.ts';
import { Exercise, type Provenance } from './exercise.ts';
import type { Hand } from '../session/command-path.ts';

const isGiven = ({ kind, data }: DeskEvent): boolean =>
  (kind === 'command' || kind === 'refusal' || kind === 'staging') && data.by !== 'drill' && !data.inWords;

/** People's turns of phrase may differ between versions, and what happened is still the same. */
const isSame = (was: DeskEvent, now: DeskEvent): boolean =>
  was.text === now.text ||
  (was.kind === 'call' &&
    now.kind === 'call' &&
    ['event', 'party', 'from'].every((field) => was.data[field] === now.data[field]));

export class Replay {
  readonly exercise: Exercise;
  readonly origin: Provenance;
  /** The recorded events that it plays, in order. */
  readonly recorded: readonly DeskEvent[];
  /** All that it has given rise to so far. */
  readonly events: DeskEvent[] = [];
  #matched = 0;
  #diverged = false;

  constructor(entries: readonly DeskEvent[]) {
    this.origin = sure(entries[0]).data as unknown as Provenance;
    const { source, drill, drillFile, mode, seed, inClass } = this.origin;
    const layout = layoutFrom(source);
    this.exercise = new Exercise(
      drill && drillFile
        ? drillOf(
            drill,
            drillSchema.parse({ ...drillFile, start: drillFile.start && formatLongTime(drillFile.start) }),
            layout,
          )
        : layout,
      mode,
      seed,
      inClass,
    );
    this.recorded = entries.filter(isPlayed);
    this.#compare();
  }

  /**
   * Plays every command before that place in `recorded`, and on to a time. Returns whether all that has happened is
   * as it was recorded, which it may not be once the engine has changed.
   */
  playTo(index: number, timeS: number): boolean {
    const { exercise } = this;
    while (!this.#diverged && !exercise.result) {
      const next = this.#matched < index ? this.recorded[this.#matched] : undefined;
      if (next && isGiven(next) && next.timeS <= exercise.world.nowS)
        exercise.command(next.data.command as Command, next.data.by as Hand | undefined);
      else if (exercise.world.nowS < timeS) exercise.step();
      else break;
      this.#compare();
    }
    return !this.#diverged && this.#matched >= index;
  }

  #compare(): void {
    for (const event of this.exercise.takeEvents()) {
      this.events.push(event);
      const was = isPlayed(event) ? this.recorded[this.#matched++] : undefined;
      if (was && (!isSame(was, event) || was.timeS !== event.timeS)) this.#diverged = true;
    }
  }
}

/** Undefined if this version cannot read the layout or the drill that the record holds. */
export function replayOf(entries: readonly DeskEvent[]): Replay | undefined {
  try {
    return new Replay(entries);
  } catch (error) {
    if (error instanceof InputError || error instanceof z.ZodError) return undefined;
    throw error;
  }
}

/** A duty that was not done went wrong when it opened, a command when it was given, and harm when it could have been prevented. */
export function startOfMistake(
  recorded: readonly DeskEvent[],
  finding: DeskEvent,
): { index: number; timeS: number; given?: DeskEvent } {
  const at = recorded.indexOf(finding);
  const { key, fromS } = finding.data;
  if (typeof fromS === 'number') return { index: recorded.findIndex(({ timeS }) => timeS >= fromS), timeS: fromS };
  const index = recorded
    .slice(0, at + 1)
    .findLastIndex((event) =>
      key === undefined
        ? isGiven(event) && event.kind !== 'staging'
        : event.data.stage === 'opened' && event.data.key === key,
    );
  const event = sure(recorded[index]);
  return key === undefined ? { index, timeS: event.timeS, given: event } : { index: index + 1, timeS: event.timeS };
}

/** The things that a drill does to the railway, each when its moment comes. */
import type { DeskEvent } from '../protocol/events.ts';
import type { Session } from '../session/session.ts';
import type { MomentClock } from './moments.ts';
import type { SeededDrill } from './seeded-drill.ts';

export class DrillEvents {
  #pending: SeededDrill['events'];
  readonly #clock: MomentClock;

  constructor(events: SeededDrill['events'], clock: MomentClock) {
    this.#pending = events;
    this.#clock = clock;
  }

  /** Must be shown every event of the session. */
  follow(session: Session, events: readonly DeskEvent[]): void {
    if (this.#pending.length === 0) return;
    const due = this.#pending.filter(({ when }) => this.#clock.hasCome(when, events, session.world.nowS));
    if (due.length > 0) this.#pending = this.#pending.filter((each) => !due.includes(each));
    for (const { command } of due) session.stage(command);
  }

  copy(): DrillEvents {
    return new DrillEvents(this.#pending, this.#clock.copy());
  }
}

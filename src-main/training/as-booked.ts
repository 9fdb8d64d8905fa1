/** Follows the movements of a run, and counts the trains that went where they were booked. */
import { postTitle, type Layout } from '../layout/model.ts';
import type { DeskEvent } from '../protocol/events.ts';
import { listed } from '../protocol/prose.ts';

export class AsBooked {
  completed = 0;
  /** What was done otherwise than as booked. Another track at the right place still counts as completed. */
  readonly departures: string[] = [];
  readonly #layout: Layout;
  readonly #called = new Map<string, Set<unknown>>();

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  follow({ kind, text, data }: DeskEvent): void {
    const { event, place, track, boundary } = data;
    const service = kind === 'movement' ? this.#layout.services.get(String(data.train)) : undefined;
    if (!service) return;
    const { number, origin, calls, leavesBy } = service;
    if (event === 'no-room') this.departures.push(text);
    if (event === 'arrived') {
      this.#called.set(number, (this.#called.get(number) ?? new Set()).add(place));
      const booked = calls.filter((call) => call.place === place);
      if (booked.every((call) => call.track && call.track !== track))
        this.departures.push(`${number}: put on track ${String(track)} at ${String(place)}, not ${booked[0]?.track}.`);
    }
    if (event !== 'left' && event !== 'ended') return;
    // A train that does not come in at a boundary may begin at its first call.
    const missed = calls
      .slice(origin && 'boundary' in origin ? 0 : 1)
      .filter((call) => call.stops && !this.#called.get(number)?.has(call.place));
    this.#called.delete(number);
    if (missed.length > 0)
      this.departures.push(`${number}: did not stop at ${listed(missed.map((call) => call.place))}.`);
    else if (event === 'left' && leavesBy && leavesBy.id !== boundary)
      this.departures.push(`${number}: left by the ${String(boundary)} boundary, not ${postTitle(leavesBy)}.`);
    else this.completed++;
  }
}

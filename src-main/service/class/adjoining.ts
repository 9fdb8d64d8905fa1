/** Desks that work adjoining areas. Each has its own railway and record, and hears of the others by recorded commands. */
import type { Command, CommandOf } from '../../protocol/commands.ts';
import type { DeskEvent } from '../../protocol/events.ts';
import type { World } from '../../session/world.ts';
import type { LiveExercise } from '../live-exercise.ts';

const DONE: Record<string, CommandOf<'neighbour'>['has'] | undefined> = {
  'out offered': 'offered',
  'out sent': 'sent',
  'in accepted': 'accepted',
  'in received': 'received',
  'in declined': 'declined',
  'out declined': 'declined',
};

/** What an entry at one desk means to another, and the location of that other. */
function relayed({ layout }: World, { kind, data }: DeskEvent): [to: unknown, command: Command] | undefined {
  const party = layout.location;
  const has = kind === 'offer' ? DONE[`${String(data.way)} ${String(data.stage)}`] : undefined;
  if (has) return [data.neighbour, { type: 'neighbour', party, has, train: String(data.train) }];
  // Picking up is not passed on, or the two would ring each other for ever.
  const words = kind === 'call' && data.event === 'said' && typeof data.body === 'string' ? data.body : undefined;
  return words ? [data.party, { type: 'call', party, words }] : undefined;
}

export function adjoin(areas: LiveExercise[]): void {
  for (const live of areas) {
    live.railway = areas;
    live.onRecorded = (events) => {
      for (const event of events) {
        const [to, command] = relayed(live.exercise.world, event) ?? [];
        const far = areas.find((other) => other.onRecorded && other.exercise.world.layout.location === to);
        if (command) far?.command(command, 'neighbour');
      }
    };
  }
}

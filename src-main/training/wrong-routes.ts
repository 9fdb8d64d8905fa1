/** A wrong route breaks no rule that Signal Desk holds, so it is only noted. */
import type { DeskEvent } from '../protocol/events.ts';
import { formatTime } from '../protocol/time.ts';

export function wrongRouteIn({ kind, timeS, text, data }: DeskEvent): string[] {
  const queried = kind === 'call' && data.message === 'wrong-route' && !String(data.words).startsWith('I say again');
  if (queried) return [`${formatTime(timeS)} The driver of ${String(data.party)} queried a wrong route.`];
  if (kind === 'movement' && data.event === 'no-room') return [`${formatTime(timeS)} ${text}`];
  return kind === 'movement' && data.bookedFor ? [`${formatTime(timeS)} Wrong route: ${text}`] : [];
}

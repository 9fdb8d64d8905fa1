/** A signal as its driver sees it. This is hidden state, so a host gives it out only in practice. */
import { isSemaphore, placesOf, type Sight } from '../protocol/lamps.ts';
import { displayOf } from '../railway/lamps.ts';
import { signalNamed } from './names.ts';
import type { World } from './world.ts';

export function sightOf({ layout, railway }: World, name: string): Sight {
  const signal = signalNamed(layout, name);
  const { id, form, aspects, role, plate, arrow, permissive, routeIndicator } = signal;
  const turnsOut = signal.routes.some(({ settings }) => settings.some(({ turnout }) => turnout));
  const isLight = role === 'automatic' && !isSemaphore(form) && plate === undefined;
  return {
    name: id,
    form,
    fitted: placesOf(
      aspects.filter((aspect) => turnsOut || !aspect.includes('TURNOUT')).map((aspect) => form.aspects[aspect] ?? {}),
    ),
    display: displayOf(railway, signal),
    hasRouteIndicator: routeIndicator,
    plate,
    signs: [
      role === 'repeater' && 'REPEATER',
      role === 'co-acting' && 'CO-ACTING',
      permissive && role === 'outer-home' && !signal.instruction && 'P',
      signal.tonnage !== undefined && 'TONNAGE SIGNAL',
      signal.instruction,
    ].filter((sign) => typeof sign === 'string'),
    automatic: isLight ? (signal.aSign ? 'A' : 'staggered') : undefined,
    arrow,
    marked: signal.marked,
  };
}

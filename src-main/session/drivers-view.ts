/** A signal as its driver sees it. This is hidden state, so a host gives it out only in practice. */
import { placesOf, type Sight } from '../protocol/lamps.ts';
import { displayOf } from '../railway/lamps.ts';
import { signalNamed } from './names.ts';
import type { World } from './world.ts';

export function sightOf({ layout, railway }: World, name: string): Sight {
  const signal = signalNamed(layout, name);
  const { id, form, aspects, role, plate, arrow, permissive, routeIndicator } = signal;
  const turnsOut = signal.routes.some(({ settings }) => settings.some(({ turnout }) => turnout));
  const instructed = (role === 'repeater' || role === 'distant') && layout.network.rules.has('crew-instruction-sign');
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
      permissive && role === 'outer-home' && 'P',
      signal.tonnage !== undefined && 'TONNAGE SIGNAL',
      instructed && 'AT STOP: WAIT, THEN GO AT RESTRICTED SPEED',
    ].filter((sign) => sign !== false),
    arrow,
    marked: signal.marked,
  };
}

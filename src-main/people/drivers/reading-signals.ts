/** What a driver makes of a signal's lamps and arms, as they really are. */
import type { Signal } from '../../layout/model.ts';
import { readDisplay, type Reading } from '../../layout/reading-lamps.ts';
import type { Display } from '../../protocol/lamps.ts';
import { displayOf } from '../../railway/lamps.ts';
import type { People } from '../people.ts';

const readings = new WeakMap<Display, Reading>();

/** A lamp or the route indicator is out, and what is left can be obeyed. */
export function isPartlyLit(people: People, signal: Signal): boolean {
  const { railway, layout } = people;
  if (!railway.faults.signal.has(signal.id) || !layout.network.rules.has('crew-partial')) return false;
  const { unlit, route } = displayOf(railway, signal);
  const { aspect, whole, irregular } = readSignal(people, signal);
  return (
    !irregular &&
    (!whole ||
      unlit === true ||
      (signal.routeIndicator &&
        aspect !== 'STOP' &&
        route === undefined &&
        railway.faults.signal.get(signal.id) === 'indicator-missing'))
  );
}

export function readSignal({ railway, layout }: People, signal: Signal): Reading {
  const display = displayOf(railway, signal);
  const known = readings.get(display);
  if (known) return known;
  const reading = readDisplay(layout.network, signal.form, display);
  readings.set(display, reading);
  return reading;
}

/** What a driver makes of a signal's lamps and arms, as they really are. */
import type { Signal } from '../../layout/model.ts';
import { readDisplay, type Reading } from '../../layout/reading-lamps.ts';
import type { Display } from '../../protocol/lamps.ts';
import { displayOf } from '../../railway/lamps.ts';
import type { People } from '../people.ts';

const readings = new WeakMap<Display, Reading>();

export function readSignal({ railway, layout }: People, signal: Signal): Reading {
  const display = displayOf(railway, signal);
  const known = readings.get(display);
  if (known) return known;
  const reading = readDisplay(layout.network, signal.form, display);
  readings.set(display, reading);
  return reading;
}

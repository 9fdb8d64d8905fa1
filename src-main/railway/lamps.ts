/** A signal's lamps and arms, which are state of their own: what the interlocking asks for, through any fault. */
import { sure, type Signal } from '../layout/model.ts';
import type { Fault } from '../protocol/faults.ts';
import { isSemaphore, placesOf, type Display, type Form, type Lamps } from '../protocol/lamps.ts';
import type { Aspect } from '../protocol/terms.ts';
import type { Railway } from './railway.ts';

const lampsFor = (form: Form, aspect: Aspect): Lamps => form.aspects[aspect] ?? {};

const leastRestrictive = ({ aspects }: Signal): Aspect => sure(aspects[0]);

/** Half of STOP with half of a PROCEED, or for a signal with one head both at once. */
function illegalLamps(signal: Signal): Lamps {
  const proceed = lampsFor(signal.form, leastRestrictive(signal));
  const [first, second] = placesOf([proceed]);
  if (second) return { ...lampsFor(signal.form, 'STOP'), [second]: proceed[second] };
  return { [first ?? 'main']: first === 'main' || first === 'small' ? 'red and green' : 'drooping' };
}

export function without(lamps: Lamps, ...places: (keyof Lamps)[]): Lamps {
  return Object.fromEntries(Object.entries(lamps).filter(([place]) => !places.includes(place as keyof Lamps)));
}

function throughFault(signal: Signal, sound: Display, fault: Fault<'signal'> | undefined): Display {
  const semaphore = isSemaphore(signal.form);
  switch (fault) {
    case 'dark':
      return semaphore ? { lamps: sound.lamps, unlit: true } : { lamps: {} };
    case 'lamp-out':
    case 'top-lamp-out':
      return semaphore
        ? { ...sound, unlit: true }
        : { ...sound, lamps: without(sound.lamps, 'main', fault === 'lamp-out' ? 'bottom' : 'top') };
    case 'indicator-alone':
      return sound.route ? { lamps: {}, route: sound.route } : sound;
    case 'indicator-missing':
      return { lamps: sound.lamps };
    case 'illegal':
      return { lamps: illegalLamps(signal) };
    case 'false-proceed':
      return { lamps: lampsFor(signal.form, leastRestrictive(signal)) };
    case 'will-not-clear':
    case 'nothing-clears':
    case 'stuck':
    case undefined:
      return sound;
  }
}

export function displayOf(railway: Railway, signal: Signal): Display {
  return railway.lamps.get(signal.id)?.display ?? { lamps: lampsFor(signal.form, 'STOP') };
}

/**
 * Feeds a signal, and returns the aspect that is proved back to the interlocking. That comes from its relays and from
 * whether any lamp draws current, so a single lamp out or a wrong lamp lit does not show at the desk.
 */
export function driveSignal(railway: Railway, signal: Signal, asked: Aspect, lineCode: string | undefined): Aspect {
  const fault = railway.faults.signal.get(signal.id);
  const before = railway.lamps.get(signal.id);
  if (fault === 'stuck' && asked === 'STOP' && before) return before.fed;
  const fails = fault === 'nothing-clears' || (fault === 'will-not-clear' && !(signal.subsidiary && asked === 'SHUNT'));
  const fed = fails ? sure(signal.aspects.at(-1)) : asked;
  const route = signal.routeIndicator && fed !== 'STOP' ? lineCode : undefined;
  const lit = railway.testing.has(signal.id) ? leastRestrictive(signal) : fed;
  // A signal is fed again far more often than its lamps change.
  if (before?.fed === fed && before.sound && !fault && lit === fed && before.display.route === route) return fed;
  const display = throughFault(signal, { lamps: lampsFor(signal.form, lit), ...(route && { route }) }, fault);
  railway.lamps.set(signal.id, Object.assign(before ?? {}, { fed, display, sound: !fault && lit === fed }));
  const dark = placesOf([display.lamps]).length === 0 && placesOf([lampsFor(signal.form, fed)]).length > 0;
  return dark ? 'STOP' : fed;
}

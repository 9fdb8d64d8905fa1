/** How lamps and arms are read, by the network's own table. Drivers and the desk read them alike. */
import { LAMP_PLACES, placesOf, type Display, type Form, type Lamps } from '../protocol/lamps.ts';
import { ASPECTS, type Aspect } from '../protocol/terms.ts';
import type { Signal } from './model.ts';
import type { Network } from './network.ts';

export interface Reading {
  aspect: Aspect;
  /** It is treated as STOP and reported. */
  irregular: boolean;
  /** It is one of the network's aspects, whole. */
  whole: boolean;
  /** It is one of them with a lamp out, which is partial and not illegal, even where what is left must be taken as STOP. */
  lampOut: boolean;
}

const isSame = (first: Lamps, second: Lamps | undefined): boolean =>
  second !== undefined && LAMP_PLACES.every((place) => first[place] === second[place]);

const aspectShown = (form: Form, lamps: Lamps): Aspect | undefined =>
  ASPECTS.find((aspect) => isSame(lamps, form.aspects[aspect]));

export function readDisplay({ rules }: Network, form: Form, { lamps }: Display): Reading {
  const legal = aspectShown(form, lamps);
  if (legal) return { aspect: legal, irregular: false, whole: true, lampOut: false };
  // With a lamp out, the most restrictive reading of what is left: the missing lamp is taken as red.
  const { marker: _, ...reds } = form.aspects.STOP ?? {};
  const lit = placesOf([lamps]);
  const mayBePartial = rules.has('crew-partial') && lit.length > 0;
  const partial = mayBePartial ? aspectShown(form, { ...reds, ...lamps }) : undefined;
  const lampOut =
    mayBePartial && Object.values(form.aspects).some((all) => lit.every((place) => all[place] === lamps[place]));
  return { aspect: partial ?? 'STOP', irregular: !partial, whole: false, lampOut };
}

/** How many signals ahead each aspect promises will be at PROCEED. */
const PROMISES: Record<Aspect, number> = {
  CLEAR: 1,
  'PRELIMINARY MEDIUM': 2,
  MEDIUM: 1,
  'MEDIUM TURNOUT': 1,
  CAUTION: 0,
  'CAUTION TURNOUT': 0,
  'LOW SPEED': 0,
  'CLOSE UP': 0,
  SHUNT: 0,
  STOP: 0,
};

export function promiseOf({ form, role }: Signal, aspect: Aspect): number {
  // A co-acting signal shows its primary's own aspect, so any PROCEED is a promise about that.
  if (role === 'co-acting') return aspect === 'STOP' || aspect === 'SHUNT' ? 0 : 1;
  return form.clearPromisesNothing ? 0 : PROMISES[aspect];
}

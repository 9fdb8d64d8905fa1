/** Keeping controlled signals at STOP until they are wanted. */
import type { Route } from '../layout/model.ts';
import { assumed, book, gate } from './rule.ts';

export interface Clearing {
  route: Route;
  /** A train on the diagram or about to come in is heading for its signal, and the route is for that train alone. */
  isNeeded: () => boolean;
}

export const clearWhenNeeded = gate<Clearing>({
  id: 'clear-when-needed',
  title: 'A controlled signal stays at STOP until a movement needs it',
  says: 'No route is set with nothing coming, and none is left to set again after each train.',
  cites: [
    book('signals', 'Controlled Absolute Signals'),
    assumed('a movement needs a signal once it is booked past it and heading for it, and is due within five minutes'),
  ],
  breach: (_, { route, isNeeded }) =>
    isNeeded()
      ? undefined
      : `No movement needs signal ${route.entry.id} yet. Leave it at STOP until a train is coming to it.`,
});

/** Putting a signal back in front of a train. */
import type { Desk } from '../knowledge/knowledge.ts';
import type { Signal, TrainId } from '../layout/model.ts';
import type { Aspect } from '../protocol/terms.ts';
import { assumed, book, gate } from './rule.ts';

export interface Restriction {
  signal: Signal;
  from: Aspect;
  to: Aspect;
  train: TrainId;
  number: string;
  /** `unwarned`: still far enough off to stop, but running on the promise of a PROCEED and too fast to stop on sight. */
  traffic: 'standing' | 'close' | 'unwarned';
}

export interface Restricting {
  /** Each signal that would become more restrictive in front of a train, whether it is the one worked or one in rear. */
  changes: Restriction[];
  /** The signaller says that the route must change. */
  altering: boolean;
}

const CHANGING = book('ANSG 606', 'Changing signal indications');

/** A CAN declared at one signal covers that signal and the next either way. */
function withoutCan({ knowledge }: Desk, changes: Restriction[]): Restriction[] {
  return changes.filter(({ signal }) => {
    const near = [signal, ...signal.routes.map(({ exit }) => exit), ...signal.routesTo.map(({ entry }) => entry)];
    return !knowledge.cans.some((can) => can.signal === undefined || near.some(({ id }) => id === can.signal));
  });
}

const CAN_REACH = assumed('a CAN covers the signals near it');

const changeWords = ({ signal, from, to }: Restriction): string =>
  `signal ${signal.id}, which would go from ${from} to ${to}`;

export const restrictApproaching = gate<Restricting>({
  id: 'restrict-approaching',
  title: 'No more restrictive aspect in front of closely approaching traffic',
  cites: {
    artc: [
      CHANGING,
      assumed(
        'closely approaching means within sighting distance, or unable to stop on the service brake once the driver can know',
      ),
      CAN_REACH,
    ],
  },
  breach(desk, { changes }) {
    const open = withoutCan(desk, changes);
    const close = open.find(({ traffic }) => traffic === 'close');
    const unwarned = open.find(({ traffic, train }) => traffic === 'unwarned' && !desk.knowledge.staying.has(train));
    if (close)
      return `${close.number} is closely approaching ${changeWords(close)}. Let it pass, or if there is danger use the emergency stop, which declares a CAN.`;
    return (
      unwarned &&
      `${unwarned.number} is running towards ${changeWords(unwarned)}. Its driver expects PROCEED, and could not stop on sight of it. Tell the driver to stay, and wait for the reply.`
    );
  },
});

export const restrictStanding = gate<Restricting>({
  id: 'restrict-standing',
  title: 'No more restrictive aspect in front of a standing train',
  cites: {
    artc: [CHANGING, assumed('it is safe to alter the route once the driver has repeated an instruction to stay')],
  },
  breach(desk, { changes, altering }) {
    const change = withoutCan(desk, changes).find(
      ({ traffic, train }) => traffic === 'standing' && !(altering && desk.knowledge.staying.has(train)),
    );
    if (!change) return undefined;
    const standing = `${change.number} is standing at ${changeWords(change)}.`;
    return altering
      ? `${standing} The driver could start on the aspect that they have. Tell them to stay, and wait for the reply.`
      : `${standing} That needs a CAN, or a route that must be altered: tell the driver to stay, then cancel to alter the route.`;
  },
});

export const RESTRICTING_GATES = [restrictApproaching, restrictStanding];

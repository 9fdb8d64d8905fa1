/** Putting a signal back in front of a train. */
import type { Desk } from '../knowledge/knowledge.ts';
import type { Can } from '../knowledge/papers.ts';
import { leadsOver } from '../knowledge/protection.ts';
import type { Signal, SignalId, TrainId } from '../layout/model.ts';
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
  /** Its driver has agreed to stay, and nothing has been said since that lets them go. */
  staying: boolean;
  /** The service brake, put on now, would stop it short of the signal. */
  canStop: boolean;
}

interface Restricting {
  /** Each signal that would become more restrictive in front of a train, whether it is the one worked or one in rear. */
  changes: Restriction[];
  /** The signaller says that the route must change. */
  altering: boolean;
}

const CHANGING = book('signals', 'Changing signal indications');

/** A CAN covers the signals that lead to its place, and the next either way. A signal reported as irregular is one in itself. */
function withoutCan({ knowledge }: Desk, changes: Restriction[]): Restriction[] {
  return changes.filter(({ signal }) => {
    const near = [signal, ...signal.routes.map(({ exit }) => exit), ...signal.routesTo.map(({ entry }) => entry)];
    const covers = ({ kind, name, tracks }: Can): boolean =>
      kind === 'emergency' || kind === 'signal'
        ? !name || near.some(({ id }) => id === name)
        : near.some((post) => post.kind === 'signal' && post.routes.some((route) => leadsOver(route, tracks)));
    return (
      !near.some(({ id }) => knowledge.affected.has(id as SignalId)) &&
      !knowledge.cans.some((can) => !can.over && covers(can))
    );
  });
}

const CAN_REACH = assumed('a CAN covers the signals near it');

const changeWords = ({ signal, from, to }: Restriction): string =>
  `signal ${signal.id}, which would go from ${from} to ${to}`;

const restrictApproaching = gate<Restricting>({
  id: 'restrict-approaching',
  arises: (_, { changes }) => changes.some(({ traffic }) => traffic !== 'standing'),
  title: 'No more restrictive aspect in front of closely approaching traffic',
  says: 'Only a CAN allows it. A signal in rear that would step down counts too.',
  cites: [
    CHANGING,
    assumed(
      'closely approaching means within sighting distance, or unable to stop on the service brake once the driver can know',
    ),
    CAN_REACH,
  ],
  breach(desk, { changes }) {
    const open = withoutCan(desk, changes);
    const close = open.find(({ traffic }) => traffic === 'close');
    const unwarned = open.find(({ traffic, staying }) => traffic === 'unwarned' && !staying);
    if (close)
      return `${close.number} is closely approaching ${changeWords(close)}. Let it pass, or if there is danger use the emergency stop, which declares a CAN.`;
    return (
      unwarned &&
      `${unwarned.number} is running towards ${changeWords(unwarned)}. Its driver expects PROCEED, and could not stop on sight of it. Tell the driver to stay, and wait for the reply.`
    );
  },
});

const restrictStanding = gate<Restricting>({
  id: 'restrict-standing',
  arises: (_, { changes }) => changes.some(({ traffic }) => traffic === 'standing'),
  title: 'No more restrictive aspect in front of a standing train',
  says: 'Two things allow it: a CAN, and a route that has to be changed when doing so is safe.',
  cites: [CHANGING, assumed('it is safe to alter the route once the driver has repeated an instruction to stay')],
  breach(desk, { changes, altering }) {
    const change = withoutCan(desk, changes).find(
      ({ traffic, staying }) => traffic === 'standing' && !(altering && staying),
    );
    if (!change) return undefined;
    const standing = `${change.number} is standing at ${changeWords(change)}.`;
    return altering
      ? `${standing} The driver could start on the aspect that they have. Tell them to stay, and wait for the reply.`
      : `${standing} That needs a CAN, or a route that must be altered: tell the driver to stay, then cancel to alter the route.`;
  },
});

const restrictCrewTold = gate<Restricting>({
  id: 'restrict-crew-told',
  arises: (_, { changes }) => changes.length > 0,
  title: 'The crew is told before a signal is made more restrictive',
  says: 'Standing or approaching, they must know of the change and be able to respond to it. A CAN lifts this.',
  cites: [CHANGING, CAN_REACH],
  breach(desk, { changes }) {
    const open = withoutCan(desk, changes);
    const untold = open.find(({ staying }) => !staying);
    if (untold)
      return `${untold.number} is ${untold.traffic === 'standing' ? 'standing at' : 'approaching'} ${changeWords(untold)}. Tell the crew to stay, and wait for the reply.`;
    const unable = open.find(({ canStop, to }) => !canStop && to === 'STOP');
    return (
      unable &&
      `${unable.number} could not stop before ${changeWords(unable)}. Let it pass, or if there is danger use the emergency stop.`
    );
  },
});

export const RESTRICTING_GATES = [restrictApproaching, restrictStanding, restrictCrewTold];

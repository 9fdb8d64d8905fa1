/** Putting a signal back in front of a train. */
import type { SignalId, TrainId } from '../layout/model.ts';
import type { Aspect } from '../protocol/terms.ts';
import { assumed, book, gate } from './rule.ts';

export interface Restricting {
  /** Each signal that would become more restrictive in front of a train, whether it is the one worked or one in rear. */
  changes: { signal: SignalId; from: Aspect; to: Aspect; train: TrainId; number: string; standing: boolean }[];
  /** The signaller says that the route must change. */
  altering: boolean;
}

const CHANGING = book('ANSG 606', 'Changing signal indications');

export const restrictApproaching = gate<Restricting>({
  id: 'restrict-approaching',
  title: 'No more restrictive aspect in front of closely approaching traffic',
  cites: {
    artc: [
      CHANGING,
      assumed('closely approaching means within sighting distance, or unable to stop on the service brake'),
    ],
  },
  breach({ knowledge }, { changes }) {
    const change = knowledge.cans.length === 0 ? changes.find(({ standing }) => !standing) : undefined;
    return (
      change &&
      `${change.number} is closely approaching signal ${change.signal}, which would go from ${change.from} to ${change.to}. Let it pass, or if there is danger use the emergency stop, which declares a CAN.`
    );
  },
});

export const restrictStanding = gate<Restricting>({
  id: 'restrict-standing',
  title: 'No more restrictive aspect in front of a standing train',
  cites: {
    artc: [CHANGING, assumed('it is safe to alter the route once the driver has repeated an instruction to stay')],
  },
  breach({ knowledge }, { changes, altering }) {
    if (knowledge.cans.length > 0) return undefined;
    const change = changes.find(({ standing, train }) => standing && !(altering && knowledge.staying.has(train)));
    if (!change) return undefined;
    const standing = `${change.number} is standing at signal ${change.signal}, which would go from ${change.from} to ${change.to}.`;
    return altering
      ? `${standing} The driver could start on the aspect that they have. Tell them to stay, and wait for the reply.`
      : `${standing} That needs a CAN, or a route that must be altered: tell the driver to stay, then cancel to alter the route.`;
  },
});

export const RESTRICTING_GATES = [restrictApproaching, restrictStanding];

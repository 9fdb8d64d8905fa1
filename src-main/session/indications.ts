/** What the diagram shows, from the interlocking and the desk's knowledge alone. */
import { automaticAtStop, heldAtStop, shuntSignalAtStop } from '../interlocking/aspects.ts';
import { heldAmong } from '../interlocking/holds.ts';
import { isStuck, shownBy } from '../interlocking/interlocking.ts';
import { calledLie, pointsState } from '../interlocking/points.ts';
import { groundReport } from '../knowledge/block.ts';
import { THE_ALARM } from '../knowledge/changes/seen.ts';
import { numberOf, type Desk } from '../knowledge/knowledge.ts';
import type { Points, Signal, SignalId } from '../layout/model.ts';
import type { PointsView, SignalView } from '../protocol/view.ts';
import { conditionWords } from '../talk/conditions.ts';

export function signalView({ interlocking, knowledge }: Desk, signal: Signal): SignalView {
  const view: SignalView = { aspect: shownBy(interlocking, signal.id) };
  const holds = heldAmong(interlocking, signal.routes);
  const set = holds.find(({ hold }) => hold.phase === 'set');
  const automatic = signal.routes.find(({ kind }) => kind === 'automatic');
  const releaseAtS = holds.find(({ hold }) => hold.phase === 'cancelled')?.hold.releaseAtS;
  if (set) view.route = set.route.id;
  if (set && interlocking.repeating.has(set.route.id)) view.auto = true;
  if (releaseAtS !== undefined) view.releaseAtS = releaseAtS;
  const { failedSignals, failedSubsidiaries } = knowledge;
  if (failedSignals.has(signal.id) || failedSubsidiaries.has(signal.id) || isStuck(interlocking, signal.id))
    view.failed = true;
  if (knowledge.queried.has(signal.id)) view.affected = true;
  if (view.aspect === 'STOP' && (set ?? automatic)) {
    const locked = set ? heldAtStop(interlocking, set) : automatic && automaticAtStop(interlocking, automatic);
    const unseen =
      automatic &&
      ![automatic, ...automatic.overlaps].every(({ tracks }) => tracks.every(({ indicated }) => indicated));
    const shunt = set && shuntSignalAtStop(interlocking, set.route);
    if (!unseen)
      view.why =
        locked?.why ?? (shunt ? `shunt signal ${shunt.id} in its route has not cleared` : 'it has failed to clear');
  }
  return view;
}

export function pointsView(desk: Desk, points: Points, locked: boolean): PointsView {
  const view: PointsView = {
    called: calledLie(desk.interlocking, points),
    state: pointsState(desk.interlocking, points),
  };
  const ground = groundReport(desk, points);
  if (locked || points.tracks.some(({ id }) => desk.interlocking.occupied.has(id))) view.locked = true;
  const lostEnd = desk.interlocking.lostEnd.get(points.id);
  if (lostEnd) view.lostEnd = lostEnd;
  if (ground) view.ground = { lie: ground.lie, clipped: ground.clipped };
  return view;
}

/** Signals that have failed, and points that have no detection. */
export interface Failing {
  signals: Map<string, SignalView>;
  points: Map<string, PointsView>;
}

/** Failures that the indications show, each by the equipment that it is about. */
export function alarmsOf({ knowledge, interlocking }: Desk, { signals, points }: Failing): Map<string, string> {
  return new Map([
    ...[...knowledge.queried].map(
      ([id, by]) =>
        [
          `signal ${id}`,
          by === THE_ALARM
            ? `Signal ${id} has shown PROCEED when it should have been at STOP.`
            : `A driver has reported signal ${id}.`,
        ] as const,
    ),
    ...[...knowledge.partial]
      .filter((id) => !knowledge.queried.has(id))
      .map((id) => [`signal ${id}`, `A driver has reported signal ${id}.`] as const),
    ...knowledge.cans.flatMap((can) => {
      if (can.kind.subject === 'signal' || !can.reported || can.over) return [];
      // Each has an alarm of its own, though two may be on one track circuit.
      const key = ['obstruction', 'disabled', 'crossing'].includes(can.kind.id) ? can.kind.subject : can.kind.id;
      return [[`${key} ${can.name}`, `Reported: ${conditionWords(can)}.`] as const];
    }),
    ...[...signals.keys()].map(
      (id) =>
        [
          `signal ${id}`,
          `Signal ${id} has failed to ${isStuck(interlocking, id as SignalId) ? 'go to STOP' : 'clear'}.`,
        ] as const,
    ),
    ...[...interlocking.failedCrossings].map(
      (name) => [`crossing ${name}`, `The level crossing at ${name} has failed.`] as const,
    ),

    ...[...points].map(
      ([id, { lostEnd }]) =>
        [`points ${id}`, `${id} points have no detection${lostEnd ? ` at ${lostEnd}` : ''}.`] as const,
    ),
    ...[...knowledge.blindTracks].map((id) => {
      const [train] = [...knowledge.vanished].find(([, track]) => track === id) ?? [];
      const text = train
        ? `${numberOf(knowledge, train)} has dropped off the diagram at track ${id}.`
        : `Track ${id} has failed to show a train.`;
      return [`track ${id}`, text] as const;
    }),
    ...[...knowledge.failedTracks.keys()].map(
      (id) => [`track ${id}`, `Track ${id} shows occupied with no train.`] as const,
    ),
  ]);
}

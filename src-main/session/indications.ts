/** What the diagram shows, from the interlocking and the desk's knowledge alone, and how it has changed. */
import { automaticAtStop, heldAtStop, shuntSignalAtStop } from '../interlocking/aspects.ts';
import { allHeld, heldAmong, overlapOf, stillHeld } from '../interlocking/holds.ts';
import { isStuck, shownBy } from '../interlocking/interlocking.ts';
import { calledLie, followCalled, pointsState } from '../interlocking/points.ts';
import { groundReport } from '../knowledge/block.ts';
import { conditionWords } from '../knowledge/cans.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { piecesOf } from '../layout/diagram.ts';
import { legAt, signalsOf, type Points, type Signal } from '../layout/model.ts';
import { CAN_PLACES } from '../protocol/terms.ts';
import type { DescribedTrain, IndicationChange, Indications, PointsView, SignalView } from '../protocol/view.ts';

function signalView({ interlocking, knowledge }: Desk, signal: Signal): SignalView {
  const view: SignalView = { aspect: shownBy(interlocking, signal.id) };
  const holds = heldAmong(interlocking, signal.routes);
  const set = holds.find(({ hold }) => hold.phase === 'set');
  const automatic = signal.routes.find(({ kind }) => kind === 'automatic');
  const releaseAtS = holds.find(({ hold }) => hold.phase === 'cancelled')?.hold.releaseAtS;
  if (set) view.route = set.route.id;
  if (set && interlocking.repeating.has(set.route.id)) view.auto = true;
  if (releaseAtS !== undefined) view.releaseAtS = releaseAtS;
  if (knowledge.failedSignals.has(signal.id) || isStuck(interlocking, signal.id)) view.failed = true;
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

function pointsView(desk: Desk, points: Points, locked: boolean): PointsView {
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

function describedTrains({ layout, interlocking, knowledge }: Desk): DescribedTrain[] {
  return [...knowledge.describer.values()].map(({ number, leg: index }) => {
    const leg = legAt(layout, index);
    const next = followCalled(interlocking, leg, ({ post }) => post?.kind === 'signal')?.at(-1)?.post;
    return {
      train: number,
      piece: leg.piece,
      forward: leg.direction === 'down',
      signal: next?.id,
      ...(!leg.track.detected && { undetected: true }),
    };
  });
}

export function indicationsOf(desk: Desk): Indications {
  const { layout, interlocking } = desk;
  const held = allHeld(interlocking).filter(({ route }) => route.kind !== 'inward');
  const [paths, overlaps] = [held.map(stillHeld), held.map(overlapOf)];
  const locked = new Set([...paths, ...overlaps].flatMap(({ settings }) => settings.map(({ points }) => points)));
  return {
    occupied: [...interlocking.occupied].filter((id) => layout.tracks.get(id)?.indicated),
    crossings: [...interlocking.failedCrossings],
    unexplained: [...desk.knowledge.failedTracks],
    // With no train detection, nothing shows how far a train has gone along its route.
    routed: piecesOf(
      held.flatMap((each) =>
        stillHeld(each).legs.filter(({ track }) => track.detected || each.hold.phase !== 'entered'),
      ),
    ),
    overlap: piecesOf(overlaps.flatMap(({ legs }) => legs)),
    signals: signalsOf(layout)
      .filter(({ indicated, role }) => indicated && role !== 'not-in-use')
      .map((signal) => [signal.id, signalView(desk, signal)]),
    points: [...layout.points.values()]
      .filter(({ hand }) => !hand)
      .map((points) => [points.id, pointsView(desk, points, locked.has(points))]),
    trains: describedTrains(desk),
  };
}

export const NO_INDICATIONS: Indications = {
  occupied: [],
  crossings: [],
  unexplained: [],
  routed: [],
  overlap: [],
  signals: [],
  points: [],
  trains: [],
};

function itemsOf({
  occupied,
  crossings,
  unexplained,
  routed,
  overlap,
  signals,
  points,
  trains,
}: Indications): [keyof Indications, Map<string | number, unknown>][] {
  const lit = (items: (string | number)[]) => new Map(items.map((item) => [item, true]));
  return [
    ['occupied', lit(occupied)],
    ['unexplained', lit(unexplained)],
    ['crossings', lit(crossings)],
    ['routed', lit(routed)],
    ['overlap', lit(overlap)],
    ['signals', new Map(signals)],
    ['points', new Map(points)],
    ['trains', new Map(trains.map(({ train, ...place }) => [train, place]))],
  ];
}

export function changesBetween(before: Indications, after: Indications): IndicationChange[] {
  const earlier = new Map(itemsOf(before));
  return itemsOf(after).flatMap(([part, items]) => {
    const was = earlier.get(part) ?? new Map<string | number, unknown>();
    const changed = [...items].filter(([item, state]) => JSON.stringify(state) !== JSON.stringify(was.get(item)));
    const gone = [...was.keys()].filter((item) => !items.has(item));
    return [
      ...changed.map(([item, state]): IndicationChange => [part, item, state]),
      ...gone.map((item): IndicationChange => [part, item, null]),
    ];
  });
}

/** Failures that the indications show, each by the equipment that it is about. */
export function alarmsOf(
  { knowledge }: Desk,
  { signals, points, unexplained, crossings }: Indications,
): Map<string, string> {
  return new Map([
    ...[...knowledge.queried.keys()].map((id) => [`signal ${id}`, `A driver has reported signal ${id}.`] as const),
    ...knowledge.cans.flatMap((can) =>
      can.kind === 'signal' || can.kind === 'emergency' || !can.reported || can.over
        ? []
        : [
            [
              `${can.kind === 'speed' ? 'speed' : CAN_PLACES[can.kind]} ${can.name}`,
              `Reported: ${conditionWords(can, can.reported.speedKmh)}.`,
            ] as const,
          ],
    ),
    ...signals
      .filter(([, { failed }]) => failed)
      .map(
        ([id, { aspect }]) =>
          [`signal ${id}`, `Signal ${id} has failed to ${aspect === 'STOP' ? 'clear' : 'go to STOP'}.`] as const,
      ),
    ...crossings.map((name) => [`crossing ${name}`, `The level crossing at ${name} has failed.`] as const),

    ...points
      .filter(([, { state }]) => state === 'undetected')
      .map(
        ([id, { lostEnd }]) =>
          [`points ${id}`, `${id} points have no detection${lostEnd ? ` at ${lostEnd}` : ''}.`] as const,
      ),
    ...unexplained.map((id) => [`track ${id}`, `Track ${id} shows occupied with no train.`] as const),
  ]);
}

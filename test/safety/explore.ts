/**
 * Every state that the interlocking can reach with two trains. Time is left out: a signaller's command, the end of a
 * points movement, a timer and a train's step from one leg to the next may come in any order.
 */
import { noteCleared, settleAspects, heldAtStop } from '../../src-main/interlocking/aspects.ts';
import { allHeld, setAmong } from '../../src-main/interlocking/holds.ts';
import { describeOff, describeOn, indicatePoints, indicateTrack } from '../../src-main/interlocking/indications.ts';
import { newInterlocking, wholeCopy, type Interlocking } from '../../src-main/interlocking/interlocking.ts';
import { calledLie, callPoints, pointsLock } from '../../src-main/interlocking/points.ts';
import { cancelRoute, enterRoute, releaseTimed } from '../../src-main/interlocking/route-release.ts';
import { setRoute } from '../../src-main/interlocking/route-setting.ts';
import { boundariesOf, type Layout, type Leg } from '../../src-main/layout/model.ts';
import { LIES } from '../../src-main/protocol/terms.ts';

interface Train {
  id: any;
  /** Rear first. */
  legs: Leg[];
  /** It is running on a PROCEED at the signal ahead, and may pass that whatever it now shows. */
  running: boolean;
}

interface State {
  box: Interlocking;
  /** Undefined while they move. */
  blades: Map<string, string | undefined>;
  trains: Train[];
  before?: { state: State; move: string };
}

class Unsafe extends Error {}

const wayOn = ({ blades }: State, { ways }: Leg) =>
  ways.find(({ needs }) => !needs || blades.get(needs.points.id) === needs.lie);
const isOn = ({ trains }: State, { track }: Leg) => trains.some(({ legs }) => legs.some((leg) => leg.track === track));
const signalAhead = ({ legs }: Train) => (legs.at(-1).post?.kind === 'signal' ? legs.at(-1).post : undefined) as any;

function moveFront(state: State, train: Train, leg: Leg) {
  if (!train.legs.some(({ track }) => track === leg.track) && isOn(state, leg))
    throw new Unsafe(`two trains are on track ${leg.track.id}`);
  train.legs = [...train.legs, leg];
  describeOn(state.box, leg, train.id);
  indicateTrack(state.box, leg.track, true);
}

function moveRear(state: State, train: Train) {
  const [rear, ...rest] = train.legs;
  train.legs = rest;
  if (rest.length === 0) state.trains = state.trains.filter((other) => other !== train);
  if (isOn(state, rear)) return;
  indicateTrack(state.box, rear.track, false);
  describeOff(state.box, rear.track, train.id);
}

/** Each move changes the state that it is given, or returns false if it cannot be made. */
type Move = [string, (state: State) => unknown];

function* deskMoves({ box, blades, trains }: State): Generator<Move> {
  const { routes, points: allPoints } = box.layout;
  for (const route of routes.values()) {
    if (route.kind !== 'running') continue;
    if (setAmong(box, [route]))
      yield [`cancel ${route.id}`, (next) => cancelRoute(next.box, setAmong(next.box, [route]))];
    else yield [`set ${route.id}`, (next) => !setRoute(next.box, route)];
  }
  for (const points of allPoints.values()) {
    const called = calledLie(box, points);
    for (const lie of LIES)
      if (lie !== called && !pointsLock(box, points, lie))
        yield [`call ${points.id} ${lie}`, (next) => callPoints(next.box, points, lie)];
    if (!blades.get(points.id))
      yield [
        `${points.id} points arrive`,
        (next) => {
          next.blades.set(points.id, called);
          indicatePoints(next.box, points, called, []);
        },
      ];
  }
  // A timer is long enough for a train that was running on the signal to have passed it or stopped.
  for (const [index, { hold, route }] of allHeld(box).entries())
    if (
      hold.releaseAtS !== undefined &&
      !(hold.phase === 'cancelled' && trains.some((train) => train.running && signalAhead(train) === route.entry))
    )
      yield [
        `${route.id} times out`,
        (next) => {
          allHeld(next.box)[index].hold.releaseAtS = 0;
          releaseTimed(next.box);
        },
      ];
}

function* trainMoves({ box, trains }: State): Generator<Move> {
  for (const boundary of trains.length < 2 ? boundariesOf(box.layout).filter(({ inward }) => inward) : [])
    yield [
      `a train comes from ${boundary.id}`,
      (next) => {
        const route = boundary.inward;
        if (
          [route, ...route.overlaps].some(({ legs }) => legs.some((leg) => isOn(next, leg))) ||
          setRoute(next.box, route)
        )
          return false;
        if (heldAtStop(next.box, setAmong(next.box, [route]))) return false;
        const train = { id: trains[0]?.id === 1 ? 2 : 1, legs: [], running: false } as Train;
        next.trains.push(train);
        enterRoute(next.box, boundary, train.id);
        return moveFront(next, train, boundary.approach.opposite);
      },
    ];
  for (const [index, train] of trains.entries()) {
    const head = train.legs.at(-1);
    const signal = signalAhead(train);
    if (train.legs.length > 1 || head.post?.kind === 'boundary')
      yield [`the rear of ${train.id} moves on`, (next) => moveRear(next, next.trains[index])];
    if (train.running && !box.shown.has(signal.id))
      yield [`${train.id} stops`, (next) => void (next.trains[index].running = false)];
    if (train.legs.length < 2 && (signal ? train.running : head.ways.length > 0))
      yield [
        `the front of ${train.id} moves on`,
        (next) => {
          const way = wayOn(next, head);
          if (!way) throw new Unsafe(`a train runs into points that are not set, beyond track ${head.track.id}`);
          if (signal) enterRoute(next.box, signal, train.id);
          next.trains[index].running = false;
          moveFront(next, next.trains[index], way.to);
        },
      ];
  }
}

/** What follows from a move at once, and what must then be so. */
function settle(state: State) {
  const { box, blades, trains } = state;
  for (const id of box.toDrive) {
    blades.set(id, undefined);
    if (box.layout.points.get(id).tracks.some((track) => isOn(state, track.legs[0])))
      throw new Unsafe(`${id} points move under a train`);
  }
  box.toDrive.clear();
  box.reheld.clear();
  noteCleared(
    box,
    settleAspects(box, (_, asked) => asked),
  );
  for (const train of trains) train.running ||= box.shown.has(signalAhead(train)?.id);
  const blocks = new Map();
  for (const id of box.shown.keys()) {
    let leg = box.layout.posts.get(id).approach;
    do {
      leg = wayOn(state, leg)?.to;
      if (!leg) throw new Unsafe(`signal ${id} shows PROCEED over points that are not set`);
      if (isOn(state, leg)) throw new Unsafe(`signal ${id} shows PROCEED into an occupied block`);
      if ((blocks.get(leg.track) ?? id) !== id)
        throw new Unsafe(`signals ${id} and ${blocks.get(leg.track)} show PROCEED into one block`);
      blocks.set(leg.track, id);
    } while (!leg.post);
  }
}

/** The trains' own numbers are left out, so that a state is the same with the two exchanged. */
function keyOf({ box, blades, trains }: State): string {
  const nameOf = (id) => trains.find((train) => train.id === id)?.legs[0].index;
  const holds = [...box.holds.values()]
    .flat()
    .map(
      ({ route, phase, from, overlap, cleared, train, releaseAtS }) =>
        `${route}${phase[0]}${from},${overlap}${+cleared}${nameOf(train)}${+(releaseAtS !== undefined)}`,
    );
  return [
    holds.sort(),
    trains.map(({ legs, running }) => `${legs.map(({ index }) => index).join()}${running ? '!' : ''}`).sort(),
    [...blades].map(([id, lie]) => (lie ? lie[0] : box.called.get(id as any).lie[1])),
    [...box.directions].map(String).sort(),
    [...box.shown].map(String).sort(),
  ].join('|');
}

/** Breadth first, so an unsafe state is given with a shortest way to it. */
export function explore(layout: Layout): { states: number; withTwoTrains: number; unsafe?: string } {
  const first: State = {
    box: newInterlocking(layout, 0),
    blades: new Map([...layout.points.keys()].map((id) => [id, 'normal'])),
    trains: [],
  };
  settle(first);
  const seen = new Set([keyOf(first)]);
  let withTwoTrains = 0;
  for (let front = [first]; front.length > 0;) {
    const fresh: State[] = [];
    for (const state of front) {
      for (const [move, make] of [...deskMoves(state), ...trainMoves(state)]) {
        const next: State = {
          box: wholeCopy(state.box),
          blades: new Map(state.blades),
          trains: state.trains.map((train) => ({ ...train })),
          before: { state, move },
        };
        try {
          if (make(next) === false) continue;
          settle(next);
        } catch (error) {
          if (!(error instanceof Unsafe)) throw error;
          const moves = [];
          for (let at = next; at.before; at = at.before.state) moves.unshift(at.before.move);
          return { states: seen.size, withTwoTrains, unsafe: `${error.message}, after: ${moves.join('; ')}` };
        }
        if (seen.size === seen.add(keyOf(next)).size) continue;
        withTwoTrains += Number(next.trains.length === 2);
        fresh.push(next);
      }
      // Only the way back is wanted of it now.
      state.box = undefined;
    }
    front = fresh;
  }
  return { states: seen.size, withTwoTrains };
}

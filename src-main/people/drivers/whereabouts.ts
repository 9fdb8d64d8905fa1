/** What a driver says of where the train is. */
import { sure, type Route, type Signal } from '../../layout/model.ts';
import { follow } from '../../layout/paths.ts';
import { chance } from '../../protocol/chance.ts';
import { displayOf } from '../../railway/lamps.ts';
import type { Train } from '../../railway/railway.ts';
import { headLeg, legsUnder, realLie, siteOfFront } from '../../railway/trains.ts';
import type { Answer, Position } from '../../talk/messages.ts';
import type { Crew } from '../../talk/parties.ts';
import { blockIn, type BlockTerms } from '../../talk/terms.ts';
import type { Driver, People } from '../people.ts';
import { aspectTaken, isHeldByTonnage, unheldSection } from './holding-back.ts';
import { readSignal } from './reading-signals.ts';
import { seesTrainAhead, signalInSight } from './signals-ahead.ts';

/** ANSG 608, Permissive signals: the extra wait of a driver who has not spoken to the Signaller. */
export const EXTRA_MINUTE_S = 60;

export function gaveUpCalling(people: People, party: Crew): void {
  const held = people.drivers.get(party.train)?.held;
  if (held) held.passAtS ??= people.nowS + EXTRA_MINUTE_S;
  else people.toDesk.push({ is: 'no-longer-waiting', party });
}

function atSignal(people: People, train: Train, driver: Driver, signal: Signal, unprompted: boolean): Position {
  const { authorisedPast, held, staying } = driver;
  const needs = unheldSection(people, driver, signal)?.id;
  const plain = !needs && !authorisedPast && !signal.permissive;
  const isVague = people.railway.faults.train.get(train.id) === 'vague';
  if (unprompted && plain && (isVague || chance(people) < people.layout.settings.vagueCallRate))
    return { is: 'at-some-signal' };

  driver.spokeAt = signal.id;
  const prescribed = isHeldByTonnage(train, signal) && readSignal(people, signal).aspect !== 'CLEAR';
  const mayGo = signal.permissive && !prescribed && !needs && aspectTaken(people, train, driver, signal) === 'STOP';
  if (mayGo && held && !staying) held.passAtS = people.nowS + EXTRA_MINUTE_S;
  return {
    is: 'at-signal',
    signal: signal.id,
    display: displayOf(people.railway, signal),
    doubts: driver.doubts === signal.id,
    needs,
    note: prescribed ? 'prescribed' : mayGo ? 'permissive' : undefined,
    staying: staying !== undefined,
    authorisedPast,
  };
}

export function onLine({ railway }: People, train: Train): Extract<Position, { is: 'on-line' }> {
  return {
    is: 'on-line',
    leg: headLeg(railway, train).index,
    site: siteOfFront(railway, train),
    moving: train.speedMs > 0,
  };
}

export function position(people: People, train: Train, unprompted: boolean): Position {
  const driver = sure(people.drivers.get(train.id));
  const { post } = headLeg(people.railway, train);
  const there = onLine(people, train);
  if (train.wrecked) return { ...there, because: 'accident' };
  if (driver.stranded) {
    driver.stranded.told = true;
    return { ...there, because: 'stranded', overran: driver.stranded.overran };
  }

  const behind = seesTrainAhead(people, train);
  const atSign = driver.held && !driver.held.signal && post && post.kind !== 'signal' && post.kind !== 'boundary';
  if (atSign && !behind && !driver.staying)
    return { is: 'at-sign', post: post.id, needs: unheldSection(people, driver, post)?.id };

  const signal = there.moving ? undefined : signalInSight(people, train);
  return signal
    ? atSignal(people, train, driver, signal, unprompted)
    : { ...there, because: behind ? 'train-ahead' : undefined, staying: driver.staying !== undefined };
}

const isShortOf = ({ railway }: People, train: Train, { entry }: Route): boolean =>
  follow(headLeg(railway, train), realLie(railway), ({ post, track }) => post === entry || track.indicated)?.at(-1)
    ?.post === entry;

export function blockReport(people: People, train: Train, block: BlockTerms): Answer {
  const route = blockIn(people.layout, block);
  const under = legsUnder(people.railway, train);
  const on = route.tracks.filter((track) => under.some((leg) => leg.track === track)).map(({ id }) => id);
  const where = on.length > 0 ? 'in' : isShortOf(people, train, route) ? 'short' : 'left';
  return { is: 'block-report', block, where, on, moving: train.speedMs > 0 };
}

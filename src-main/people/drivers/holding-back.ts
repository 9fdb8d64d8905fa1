/** What keeps a driver from going past a post, besides its aspect. */
import { isRunning, type Limit, type Marker, type Post, type Section, type Signal } from '../../layout/model.ts';
import { sectionTrackBeyond } from '../../layout/paths.ts';
import type { Aspect } from '../../protocol/terms.ts';
import type { Train } from '../../railway/railway.ts';
import { realLie } from '../../railway/trains.ts';
import type { Driver, People } from '../people.ts';
import { readSignal } from './reading-signals.ts';

/** The token or Train Order territory beyond a post, if the driver holds nothing for it. */
export function unheldSection({ layout, railway }: People, { transits }: Driver, post: Post): Section | undefined {
  const track = layout.sections.size > 0 ? sectionTrackBeyond(post, realLie(railway)) : undefined;
  return track && !transits.some(({ purpose, tracks }) => 'warrant' in purpose && tracks.includes(track.id))
    ? track.section
    : undefined;
}

export const isHeldByTonnage = (train: Train, signal: Signal): boolean =>
  signal.tonnage !== undefined && train.type.prescribed;

const isWarnedOf = ({ warnings }: Driver, signal: Signal): boolean =>
  warnings.some(({ kind, name }) => kind.subject === 'signal' && name === signal.id);

/** The driver is ready to stop at this signal, whatever the last one promised. */
export const isWaryOf = (people: People, train: Train, driver: Driver, signal: Signal): boolean =>
  isHeldByTonnage(train, signal) ||
  isWarnedOf(driver, signal) ||
  driver.doubts === signal.id ||
  people.railway.faults.train.get(train.id) === 'doubts';

/** The aspect that the driver acts on: STOP, for one that they have cause not to trust. */
export function aspectTaken(people: People, train: Train, driver: Driver, signal: Signal): Aspect {
  const { aspect } = readSignal(people, signal);
  const distrusted =
    isWarnedOf(driver, signal) ||
    (driver.querying?.signal === signal.id && people.nowS < driver.querying.untilS) ||
    driver.doubts === signal.id ||
    (isHeldByTonnage(train, signal) && aspect !== 'CLEAR');
  return distrusted ? 'STOP' : aspect;
}

export const mayPass = ({ permit }: Driver, signal: Signal): boolean =>
  permit !== undefined &&
  (permit.signals.includes(signal.id) || (!isRunning(signal) && permit.begun && signal.id !== permit.limit));

/** Whether a sign, or the toe of hand points, lets this movement by. */
export function mayPassSign(people: People, driver: Driver, { kind, id, approach }: Limit, running: boolean): boolean {
  const authorised = driver.permit?.begun === true && driver.permit.limit !== id;
  const ordered = driver.transits.some(
    ({ purpose, tracks }) => 'warrant' in purpose && approach.ways.some(({ to }) => tracks.includes(to.track.id)),
  );
  switch (kind) {
    case 'buffer':
      return false;
    case 'shunt-limit':
      return (running && !driver.shunt) || authorised;
    case 'stop':
    case 'yard-limit-absolute':
      return authorised;
    case 'yard-limit-order':
      return ordered;
    case 'control-boundary':
      return sectionTrackBeyond({ kind, id, approach }, realLie(people.railway)) ? ordered : driver.signObeyed === id;
    case 'yard-limit-permissive':
    case 'hand-points':
      return driver.signObeyed === id;
  }
}

export const warnsOfLocation = ({ kind }: Marker): boolean => kind === 'landmark' || kind === 'location';

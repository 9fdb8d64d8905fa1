/** What keeps a driver from going past a post, besides its aspect. */

import { isRunning, type Limit, type Marker, type Post, type Section, type Signal } from '../layout/model.ts';
import { sectionTrackBeyond } from '../layout/paths.ts';
import type { Aspect } from '../protocol/terms.ts';
import type { Train } from '../railway/railway.ts';
import { realLie } from '../railway/trains.ts';
import { readSignal } from './reading-signals.ts';
import type { Driver, World } from './world.ts';

/** The token or Train Order territory beyond a post, if the driver holds nothing for it. */
export function unheldSection({ layout, railway }: World, { watches }: Driver, post: Post): Section | undefined {
  const track = layout.sections.size > 0 ? sectionTrackBeyond(post, realLie(railway)) : undefined;
  return track && !watches.some(({ about, tracks }) => 'warrant' in about && tracks.includes(track.id))
    ? track.section
    : undefined;
}

export const isHeldByTonnage = (train: Train, signal: Signal): boolean =>
  signal.tonnage !== undefined && train.type.prescribed;

const isWarnedOf = ({ warnings }: Driver, signal: Signal): boolean =>
  warnings.some(({ kind, name }) => kind === 'signal' && name === signal.id);

/** The driver is ready to stop at this signal, whatever the last one promised. */
export const isWaryOf = (world: World, train: Train, driver: Driver, signal: Signal): boolean =>
  isHeldByTonnage(train, signal) ||
  isWarnedOf(driver, signal) ||
  driver.doubts === signal.id ||
  world.railway.faults.train.get(train.id) === 'doubts';

/** The aspect that the driver acts on: STOP, for one that they have cause not to trust. */
export function aspectTaken(world: World, train: Train, driver: Driver, signal: Signal): Aspect {
  const { aspect } = readSignal(world, signal);
  const distrusted =
    isWarnedOf(driver, signal) || driver.doubts === signal.id || (isHeldByTonnage(train, signal) && aspect !== 'CLEAR');
  return distrusted ? 'STOP' : aspect;
}

export const mayPass = ({ permit }: Driver, signal: Signal): boolean =>
  permit !== undefined &&
  (permit.signals.includes(signal.id) || (!isRunning(signal) && permit.begun && signal.id !== permit.limit));

/** Whether a sign, or the toe of hand points, lets this movement by. */
export function mayPassSign(world: World, driver: Driver, { kind, id, approach }: Limit, running: boolean): boolean {
  const authorised = driver.permit?.begun === true && driver.permit.limit !== id;
  const ordered = driver.watches.some(
    ({ about, tracks }) => 'warrant' in about && approach.ways.some(({ to }) => tracks.includes(to.track.id)),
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
      return sectionTrackBeyond({ kind, id, approach }, realLie(world.railway)) ? ordered : driver.signObeyed === id;
    case 'yard-limit-permissive':
    case 'hand-points':
      return driver.signObeyed === id;
  }
}

export const warnsOfLocation = ({ kind }: Marker): boolean => kind === 'landmark' || kind === 'location';

/** The life of an authority once it has been spoken: its entries in the record, and its end. */
import { authorityOf } from '../knowledge/knowledge.ts';
import type { Authority } from '../knowledge/papers.ts';
import type { TrainId } from '../layout/model.ts';
import type { World } from './world.ts';

const ENDINGS = {
  fulfilled: 'is fulfilled',
  cancelled: 'is cancelled',
  lapsed: 'has lapsed unused',
  overrun: 'has ended: the train ran past its limit',
};

export function recordAuthority(
  world: World,
  authority: Authority,
  stage: string,
  what: string,
  more: Record<string, unknown> = {},
): void {
  const { number, trainNumber: train, limit, spoken } = authority;
  const { movement } = spoken;
  const move =
    'signal' in movement
      ? `pass ${spoken.disregard ? `tonnage signal ${movement.signal}` : `signal ${movement.signal} at STOP`}`
      : movement.way === 'back'
        ? 'set back'
        : 'draw forward';
  world.emit('authority', `Authority ${number}, for ${train} to ${move} as far as ${spoken.limit}, ${what}.`, {
    number,
    stage,
    train,
    ...movement,
    limit,
    about: 'signal' in movement ? [`signal ${movement.signal}`] : [],
    ...more,
  });
}

/** An authority serves once: when it ends, for whatever reason, the driver has it no more. */
export function endAuthority(world: World, train: TrainId, ending: keyof typeof ENDINGS): void {
  const { knowledge } = world;
  const authority = authorityOf(knowledge, train);
  const driver = world.drivers.get(train);
  if (driver) driver.permit = undefined;
  if (!authority) return;
  knowledge.authorities = knowledge.authorities.filter((other) => other !== authority);
  if (
    authority.route &&
    (ending === 'cancelled' || ending === 'lapsed') &&
    knowledge.firstTransits.some((each) => each.train === train)
  ) {
    knowledge.firstTransits = knowledge.firstTransits.filter((each) => each.train !== train);
    knowledge.transited.delete(authority.route);
  }
  recordAuthority(world, authority, ending, ENDINGS[ending]);
}

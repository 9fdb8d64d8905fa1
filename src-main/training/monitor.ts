/** What must never be so, judged from the railway itself and not from the interlocking's own books. */

import { legAt, signalAt, type Leg, type Signal } from '../layout/model.ts';
import type { World } from '../people/world.ts';
import type { Aspect } from '../protocol/terms.ts';
import { legBeyond } from '../railway/trains.ts';

function wrongPoints({ layout, railway }: World): string[] {
  return [...railway.trains.values()].flatMap((train) => [
    ...(train.wrecked ? [`${train.number} is wrecked`] : []),
    ...train.legs.slice(0, -1).flatMap((leg, index) => {
      const needs = legAt(layout, leg).ways.find(({ to }) => to.index === train.legs[index + 1])?.needs;
      return needs && railway.points.get(needs.points.id)?.lie !== needs.lie
        ? [`${needs.points.id} points moved under ${train.number}`]
        : [];
    }),
  ]);
}

function wrongProceed({ railway, knowledge }: World, signal: Signal, aspect: Aspect): string[] {
  const found: string[] = [];
  const isShunting = aspect === 'SHUNT' || knowledge.shunting.size > 0;
  const goesOn = ({ post }: Leg): boolean =>
    !post || (aspect !== 'SHUNT' && (post.kind === 'shunt-limit' || (post.kind === 'signal' && post.role === 'shunt')));
  let leg: Leg | undefined = signal.approach;
  do {
    leg = legBeyond(railway, leg);
    if (!leg) return [...found, `signal ${signal.id} shows ${aspect} over points that are not set`];
    if (!isShunting && railway.trainsOn.has(leg.track.id) && !railway.faults.track.has(leg.track.id))
      found.push(`signal ${signal.id} shows ${aspect} into occupied ${leg.track.id}`);
  } while (goesOn(leg));
  const next = leg.post?.kind === 'signal' ? railway.lamps.get(leg.post.id)?.fed : undefined;
  if (/CLEAR|MEDIUM/.test(aspect) && !signal.form.clearPromisesNothing && (next === 'STOP' || next === 'SHUNT'))
    found.push(`signal ${signal.id} shows ${aspect} with the next at ${next}`);
  return found;
}

/** A signal that will not go to STOP, or a track circuit that has failed, excuses what it causes. */
export function unsafe(world: World): string[] {
  const { layout, railway } = world;
  const cleared = [...railway.lamps].filter(
    ([id, { fed }]) => fed !== 'STOP' && !signalAt(layout, id).repeats && railway.faults.signal.get(id) !== 'stuck',
  );
  return [...wrongPoints(world), ...cleared.flatMap(([id, { fed }]) => wrongProceed(world, signalAt(layout, id), fed))];
}

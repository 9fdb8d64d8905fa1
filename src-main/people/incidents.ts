import { followCalled } from '../interlocking/points.ts';
import { lineAhead } from '../knowledge/cans.ts';
import { numberOf } from '../knowledge/knowledge.ts';
import { driverOf } from '../knowledge/parties.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import { isRunning, sure, type Leg, type Signal, type TrainId } from '../layout/model.ts';
import type { Train } from '../railway/railway.ts';
import { ringDesk } from './calls.ts';
import type { Report, World } from './world.ts';
/** Overruns and accidents, as the desk comes to know of them. */

export function reportIncident(
  { knowledge, emit }: World,
  train: TrainId,
  what: string,
  data: Record<string, unknown> = {},
): void {
  const number = numberOf(knowledge, train);
  const text = `${number} ${what}.`;
  knowledge.incidents.set(train, text);
  emit('incident', text, { train: number, ...data });
}

/** A train is endangered if it is on the line ahead of the overrun, as far as the second signal, or routed over it. */
export function learnOfOverrun(world: World, train: TrainId, signal: Signal): void {
  const { interlocking, knowledge } = world;
  reportIncident(world, train, `passed signal ${signal.id} at STOP without authority`, {
    signal: signal.id,
    about: [`signal ${signal.id}`],
  });
  let signals = 0;
  const ends = ({ post, ways }: Leg): boolean =>
    ways.length === 0 || (post?.kind === 'signal' && isRunning(post) && ++signals > 1);
  const tracks = (followCalled(interlocking, sure(signal.approach.ways[0]).to, ends) ?? []).map(({ track }) => track);
  const isInTheWay = (other: TrainId): boolean => {
    const { legs } = lineAhead(world, other);
    // One that is following has this same signal to stop at.
    return (
      tracks.some((track) => trainsKnownOn(world, track).includes(other)) ||
      (!legs.includes(signal.approach) && legs.some(({ track }) => tracks.includes(track)))
    );
  };
  for (const other of knowledge.describer.keys()) {
    if (other === train || (isInTheWay(other) && !world.drivers.get(other)?.uncrewed))
      knowledge.endangered.set(other, numberOf(knowledge, train));
  }
}

/** The desk sees it at a signal that it works or is shown. Anywhere else it must be told. */
export function overrun(world: World, train: Train, signal: Signal): void {
  if (signal.indicated) return learnOfOverrun(world, train.id, signal);
  world.emit('fault', `${train.number} passed signal ${signal.id} at STOP, out of the desk's sight.`, {
    stage: 'unseen',
    train: train.number,
  });
  const report: Report = {
    words: `I have passed signal ${signal.id} at STOP.`,
    emergency: true,
    news: { is: 'overran', train: train.id, signal: signal.id },
  };
  ringDesk(world, driverOf(train.id), { about: 'report', report });
}

/** The line that a train would take if it drew forward or set back to a limit, with the points as the desk knows them to lie. */
import { calledLie } from '../../interlocking/points.ts';
import { knownLie } from '../../knowledge/block.ts';
import { isRunning, postTitle, sure, type Leg, type Post } from '../../layout/model.ts';
import { follow, lengthOf } from '../../layout/paths.ts';
import { BEHIND_SIGNAL_M } from '../../people/drivers/shunting.ts';
import type { Train } from '../../railway/railway.ts';
import { legsUnder } from '../../railway/trains.ts';
import { Refused } from '../judging.ts';
import type { World } from '../world.ts';

/** The signaller's word takes a train past these. */
const PASSABLE: Post['kind'][] = ['stop', 'shunt-limit', 'yard-limit-absolute', 'yard-limit-permissive', 'hand-points'];

const barsTheWay = ({ post }: Leg): boolean =>
  post !== undefined && (post.kind === 'signal' ? isRunning(post) : !PASSABLE.includes(post.kind));

export function unsignalledPath(
  world: World,
  train: Train,
  way: 'forward' | 'back',
  limit: Post,
): { legs: Leg[]; runM?: number } {
  const under = legsUnder(world.railway, train);
  const body = way === 'forward' ? under : under.toReversed().map(({ opposite }) => opposite);
  const lead = sure(body.at(-1));
  const leadM = way === 'forward' ? train.headM : lead.lengthM - train.tailM;
  const ends = (leg: Leg): boolean => leg.post === limit || barsTheWay(leg);
  const ahead = follow(lead, (points) => knownLie(world, points) ?? calledLie(world.interlocking, points), ends) ?? [];
  if (ahead.at(-1)?.post === limit) return { legs: ahead };

  // The limit may face the other way: then the whole train is brought behind it.
  const line = [...body.slice(0, -1), ...ahead];
  const behind = line.findIndex(({ opposite }) => opposite.post === limit);
  const trailingM = lengthOf(body.slice(0, -1)) + leadM - train.type.lengthM;
  const runM = lengthOf(line.slice(0, behind)) - trailingM + BEHIND_SIGNAL_M;
  const count =
    ahead.findIndex((_, index) => lengthOf(ahead.slice(0, index + 1)) - leadM >= runM + BEHIND_SIGNAL_M) + 1;
  if (behind >= 0 && runM > 0 && count > 0) return { legs: ahead.slice(0, count), runM };

  const first = ahead.at(-1)?.post;
  throw new Refused(
    `With the points as they lie, ${train.number} cannot ${way === 'back' ? 'set back' : 'draw forward'} to ${postTitle(limit)}${first ? `: it would come first to ${postTitle(first)}` : ''}.`,
  );
}

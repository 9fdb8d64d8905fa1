/** Which neighbours a train can still get to, without turning back, once it has taken a route. */
import { sure, type Post, type Route, type Signal } from './model.ts';
import { straightestWays } from './paths.ts';
import { remembered } from './remembered.ts';

function postsAfter(post: Post): Post[] {
  if (post.kind === 'signal' && !post.unattended) return post.routes.map(({ exit }) => exit);
  const ways = straightestWays(
    post.approach,
    (leg) => leg !== post.approach && leg.post !== undefined,
    () => true,
  );
  return ways.map((legs) => sure(legs.at(-1)?.post));
}

export const neighboursBeyond = remembered((exit: Post): ReadonlySet<string> => {
  const posts = new Set([exit]);
  for (const post of posts) for (const next of postsAfter(post)) posts.add(next);
  return new Set([...posts].flatMap((post) => (post.kind === 'boundary' ? post.neighbour : [])));
});

/** The running routes from a signal that lead to a neighbour. */
export const routesTowards = ({ routes }: Signal, neighbour: string): Route[] =>
  routes.filter(({ kind, exit }) => kind === 'running' && neighboursBeyond(exit).has(neighbour));

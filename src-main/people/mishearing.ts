/** The slips that a person could make in a read-back: the next place along, or another speed. */
import {
  isRunning,
  postTitle,
  sure,
  type Layout,
  type Leg,
  type Post,
  type SignalId,
  type TrackId,
} from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import { pickOne } from '../protocol/chance.ts';
import type { Instruction } from '../talk/messages.ts';
import type { AuthorityTerms, Condition, WarrantTerms } from '../talk/terms.ts';
import type { People, ReadBackError } from './people.ts';

const SPEED_SLIP_KMH = 20;

export const exitsBeyond = (post: Post): Post[] =>
  post.kind === 'signal' ? post.routes.filter(({ kind }) => kind !== 'shunt').map(({ exit }) => exit) : [];

function nextPostBeyond({ approach }: Post): Leg[] | undefined {
  const first = approach.ways[0]?.to;
  return (
    first &&
    follow(
      first,
      () => 'normal',
      ({ post }) => post !== undefined && post.kind !== 'hand-points',
    )
  );
}

function trackBeside(layout: Layout, id: TrackId): TrackId {
  const beside = sure(layout.tracks.get(id))
    .legs.flatMap(({ ways }) => ways)
    .find(({ to }) => to.track.id !== id);
  return beside?.to.track.id ?? id;
}

function signalBeyond(layout: Layout, id: string): SignalId {
  const post = nextPostBeyond(sure(layout.posts.get(id)))?.at(-1)?.post;
  return post?.kind === 'signal' ? post.id : (id as SignalId);
}

function misheardAuthority(people: People, said: AuthorityTerms, slip: ReadBackError): AuthorityTerms {
  const { spoken } = said;
  const { entry, exit } = sure(people.layout.routes.get(sure(said.route)));
  const nearby = [...exitsBeyond(exit), ...exitsBeyond(entry)].filter(
    (post) => post !== exit && post !== entry && post.id !== said.limit,
  );
  if (slip === 'signal') {
    const behind = entry.kind === 'signal' ? entry.routesTo.map((route) => route.entry) : [];
    const others = [...nearby, ...behind].filter((post) => post.kind === 'signal' && isRunning(post) && post !== entry);
    const signal = pickOne(people, others);
    if (signal) return { ...said, spoken: { ...spoken, movement: { signal: signal.id } } };
  }
  const limit = pickOne(people, nearby);
  return limit ? { ...said, limit: limit.id, spoken: { ...spoken, limit: postTitle(limit) } } : said;
}

function misheardWarrant(layout: Layout, said: WarrantTerms): WarrantTerms {
  const further = nextPostBeyond(sure(layout.posts.get(sure(said.limit))));
  return further
    ? {
        ...said,
        limit: sure(further.at(-1)?.post).id,
        tracks: [...said.tracks, ...further.map(({ track }) => track.id)],
      }
    : said;
}

function misheardWarning(layout: Layout, said: Condition): Condition {
  if (said.speedKmh) return { ...said, speedKmh: said.speedKmh + SPEED_SLIP_KMH };
  if (said.kind === 'signal') return { ...said, name: signalBeyond(layout, said.name) };
  if (said.kind === 'crossing') return said;
  const tracks = said.tracks.slice(0, 1).map((id) => trackBeside(layout, id));
  return { ...said, tracks, name: said.kind === 'obstruction' ? sure(tracks[0]) : said.name };
}

export function misheard(people: People, said: Instruction, slip: ReadBackError): Instruction {
  const { layout } = people;
  switch (said.is) {
    case 'authority':
      return { ...said, authority: misheardAuthority(people, said.authority, slip) };
    case 'warrant':
      return { ...said, warrant: misheardWarrant(layout, said.warrant) };
    case 'warning':
      return { ...said, condition: misheardWarning(layout, said.condition) };
    case 'restraint':
      return { ...said, signal: signalBeyond(layout, said.signal) };
    case 'assurance':
      return {
        ...said,
        tracks: [...new Set([...said.tracks.slice(0, -1), trackBeside(layout, sure(said.tracks.at(-1)))])],
      };
  }
}

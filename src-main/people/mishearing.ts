/** The slips that a person could make in a read-back: the next place along, or another speed. */
import { shifted, siteOfTracks, type Site } from '../layout/kilometrage.ts';
import { isRunning, postTitle, sure, type Layout, type Leg, type Post, type SignalId } from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import { routeAt } from '../layout/unsignalled-routes.ts';
import { pickOne } from '../protocol/chance.ts';
import { besideOf, type Condition } from '../talk/conditions.ts';
import type { Instruction } from '../talk/messages.ts';
import type { AuthorityTerms, WarrantTerms } from '../talk/terms.ts';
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

/** The same, but with the track circuit beside the last in place of it. */
function nextAlong(layout: Layout, { tracks }: Site): Site {
  const all = tracks.map((id) => sure(layout.tracks.get(id)));
  const last = sure(all.at(-1));
  const beside = last.legs.flatMap(({ ways }) => ways).find(({ to }) => to.track !== last)?.to.track ?? last;
  return siteOfTracks(layout, [...new Set([...all.slice(0, -1), beside])]);
}

/** A kilometre out, where the line goes that far. */
function misheardSite(layout: Layout, said: Site): Site {
  const [moved] = said.byName
    ? []
    : [1, -1].map((byKm) => shifted(layout, said, byKm)).filter(({ tracks }) => tracks.length > 0);
  return moved ?? nextAlong(layout, said);
}

function signalBeyond(layout: Layout, id: string): SignalId {
  const post = nextPostBeyond(sure(layout.posts.get(id)))?.at(-1)?.post;
  return post?.kind === 'signal' ? post.id : (id as SignalId);
}

function misheardAuthority(people: People, said: AuthorityTerms, slip: ReadBackError): AuthorityTerms {
  const { spoken } = said;
  const { entry, exit } = routeAt(people.layout, sure(said.route));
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

function misheardWarning(layout: Layout, said: Condition, slip: ReadBackError): Condition {
  const { kind, speedKmh, name, tracks } = said;
  if (speedKmh && slip !== 'limit') return { ...said, speedKmh: speedKmh + SPEED_SLIP_KMH };
  if (kind.subject === 'signal') return { ...said, name: signalBeyond(layout, name) };
  if (kind.subject === 'crossing' || kind.subject === 'points' || tracks.length === 0) return said;
  const site = misheardSite(layout, said);
  return { ...said, ...site, beside: besideOf(layout, kind, site) };
}

export function misheard(people: People, said: Instruction, slip: ReadBackError): Instruction {
  const { layout } = people;
  switch (said.is) {
    case 'authority':
      return { ...said, authority: misheardAuthority(people, said.authority, slip) };
    case 'warrant':
      return { ...said, warrant: misheardWarrant(layout, said.warrant) };
    case 'warning':
      return { ...said, condition: misheardWarning(layout, said.condition, slip) };
    case 'restraint':
      return { ...said, signal: signalBeyond(layout, said.signal) };
    case 'assurance':
      return { ...said, site: nextAlong(layout, said.site) };
  }
}

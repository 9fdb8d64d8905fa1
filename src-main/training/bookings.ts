/** Entries of a timetable that cannot be worked as they are written, found without running a train. */
import { postTitle, sure, type Layout, type Leg, type Path, type Post, type TimetableCall } from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import { workingsOf, type Working } from '../layout/service-links.ts';
import { isBooked, postBehind, serves, stageOf } from '../planning/goals.ts';
import { hopsOf } from '../planning/hops.ts';
import { hopsOn } from '../planning/journeys.ts';
import { callingOn, roomOn, SPACING_M } from '../model-signaller/sharing.ts';
import { formatMinute } from '../protocol/time.ts';

const CHECK_THE_WAY = 'Check the signals on the way, and which way the points open ("opens").';

/** The last stretch that a train has run over, and the post that it faces. */
interface Standing {
  legs: Leg[];
  at?: Post;
}

const toPost = (leg: Leg): Leg[] =>
  follow(
    leg,
    () => 'normal',
    ({ post }) => post !== undefined,
  ) ?? [leg];

function startOf({ origin }: Working['service']): Standing | undefined {
  if (!origin) return undefined;
  const legs = 'boundary' in origin ? sure(origin.boundary.inward).legs : toPost(origin.leg);
  const behind = 'leg' in origin ? toPost(origin.leg.opposite).map(({ opposite }) => opposite) : [];
  return { legs: [...behind, ...legs], at: legs.at(-1)?.post };
}

/** Whether or not it could go on from there. */
function canReach(layout: Layout, { at }: Standing, call: TimetableCall): boolean {
  const posts = new Set(at ? [at] : []);
  for (const post of posts)
    for (const hop of hopsOf(layout).from.get(post) ?? []) {
      if (serves(hop, call)) return true;
      posts.add(hop.to);
    }
  return false;
}

/** Takes a service over the empty railway by its best way, and gives where it ends and each portion is left. */
function walk(
  layout: Layout,
  { service }: Working,
  start: Standing,
  left: Map<string, Standing>,
  note: (problem: string) => void,
): void {
  const { number, calls, leavesBy, forms } = service;
  let here = start;
  /** Runs on until `reached`, and says whether it got there. */
  const runTo = (index: number, reached: (path: Pick<Path, 'legs'>) => boolean): boolean => {
    const stage = stageOf(layout, service, index);
    for (const seen = new Set<Post>(); !reached(here);) {
      const [hop] = here.at && stage && !seen.has(here.at) ? hopsOn({ layout }, here.at, stage) : [];
      if (!hop) return false;
      seen.add(hop.from);
      here = { legs: hop.legs, at: hop.to };
    }
    return true;
  };
  const from = ({ at }: Standing): string => (at ? ` from ${postTitle(at)}` : '');

  let next = 0;
  for (const [index, call] of calls.entries()) {
    if (!call.stops) continue;
    const setOut = here;
    if (!runTo(next, (path) => serves(path, call)))
      return note(
        `${number}: no route leads ${canReach(layout, setOut, call) ? `on from ${call.place}` : `to ${call.place}${from(setOut)}`}. ${CHECK_THE_WAY}`,
      );
    if (!isBooked(here, call))
      note(
        here === start && !service.origin
          ? `${number} is booked from track ${call.track} at ${call.place}, but the train that forms it is on another. Give them the same track.`
          : `${number}: no route leads to track ${call.track} at ${call.place}, and on from there as booked. Give it another track.`,
      );
    if (call.divides) left.set(call.divides.forms, here);
    if (call.reverses)
      here = { legs: here.legs.map(({ opposite }) => opposite).toReversed(), at: postBehind(here, call) };
    next = index + 1;
  }
  if (forms) left.set(forms, here);
  if (!leavesBy) return;
  const setOut = here;
  if (!runTo(next, () => here.at?.kind === 'boundary') || here.at !== leavesBy)
    note(
      `${number}: no route leads to ${postTitle(leavesBy)}${from(setOut)}. ${setOut.at?.kind === 'buffer' ? 'It faces a buffer stop, so make its last call a "reverse".' : CHECK_THE_WAY}`,
    );
}

interface Stay {
  working: Working;
  call: TimetableCall;
  fromS: number;
  toS: number;
}

function staysOf(layout: Layout, working: Working): Stay[] {
  const { calls, forms } = working.service;
  return calls.flatMap((call, index) => {
    const formed = index === calls.length - 1 ? layout.services.get(forms ?? '')?.calls[0] : undefined;
    const toS = formed?.departS ?? call.departS;
    return call.stops && call.track && call.arriveS !== undefined && toS !== undefined
      ? [{ working, call, fromS: call.arriveS, toS }]
      : [];
  });
}

/** Why two trains cannot stand in one platform, if they cannot. */
function whyNotShared(layout: Layout, first: Stay, second: Stay): string | undefined {
  const { call } = second;
  const ways = (hopsOf(layout).serving.get(call.place) ?? []).filter((hop) => isBooked(hop, call));
  // A signal part of the way along makes two platforms of it.
  if (ways.some(({ to }) => ways.some((hop) => hop.from === to))) return undefined;
  const calledOn = ways.filter((hop) => callingOn(layout, hop, call));
  const neededM = first.working.type.lengthM + second.working.type.lengthM + 2 * SPACING_M;
  if (calledOn.length === 0) return 'no subsidiary signal leads into it';
  const roomM = Math.max(...calledOn.map((hop) => roomOn(hop, call)));
  if (roomM < neededM) return `they need ${Math.round(neededM)} m and it holds ${Math.round(roomM)} m`;
  return first.call.reverses && call.reverses && first.toS < second.toS
    ? 'the first is due out while the second is still in its way'
    : undefined;
}

function clashesIn(layout: Layout, workings: Working[]): string[] {
  const stays = workings.flatMap((working) => staysOf(layout, working)).toSorted((a, b) => a.fromS - b.fromS);
  return [...Map.groupBy(stays, ({ call }) => `${call.place}\n${call.track}`).values()].flatMap((inOne) =>
    inOne.flatMap((second, index) => {
      const first = inOne[index - 1];
      const together =
        first && first.toS > second.fromS && first.working.service.forms !== second.working.service.number;
      const why = together && first.working !== second.working && whyNotShared(layout, first, second);
      return why
        ? `${second.working.service.number} is booked into track ${second.call.track} at ${second.call.place} at ${formatMinute(second.fromS)}, while ${first.working.service.number} is there, and ${why}. Give one another track or time.`
        : [];
    }),
  );
}

function unjoinableIn(layout: Layout, workings: Working[]): string[] {
  return workings.flatMap(({ service: { number, calls } }) =>
    calls
      .filter(
        (call) =>
          call.joins &&
          !hopsOf(layout)
            .serving.get(call.place)
            ?.some((hop) => isBooked(hop, call) && callingOn(layout, hop, call)),
      )
      .map(
        ({ joins, place }) =>
          `${number} is to join ${joins} at ${place}, but no subsidiary signal leads in there. Give the home signal one.`,
      ),
  );
}

export function unworkableIn(layout: Layout): string[] {
  const workings = workingsOf(layout.services);
  const left = new Map<string, Standing>();
  const problems: string[] = [];
  for (const working of workings) {
    const start = startOf(working.service) ?? left.get(working.service.number);
    if (start) walk(layout, working, start, left, (problem) => problems.push(problem));
  }
  return [...problems, ...clashesIn(layout, workings), ...unjoinableIn(layout, workings)];
}

/** What a window is sent of a session. Nothing here reads the railway or a driver's mind. */
import { isStale } from '../knowledge/enquiries.ts';
import { colleaguesOf, crewOf, numberOf, type Desk, type Knowledge } from '../knowledge/knowledge.ts';
import { placeWords } from '../knowledge/register.ts';
import { piecesOf } from '../layout/diagram.ts';
import { legAt, sure, type Layout, type Service, type TimetableCall } from '../layout/model.ts';
import type { Call } from '../people/people.ts';
import { listed } from '../protocol/prose.ts';
import { formatMinute } from '../protocol/time.ts';
import type { AuthorityView, CallView, DeskView, TimetableView } from '../protocol/view.ts';
import { WHERE } from '../rules/where-at-the-desk.ts';
import { partyTitle } from '../talk/parties.ts';
import { partyWords } from '../talk/party-wording.ts';
import { blockIn } from '../talk/terms.ts';
import { blockViews, canViews, inForceAt } from './in-force.ts';
import type { Session } from './session.ts';

const TRAINS_LISTED_AHEAD = 20;

function authorityViews({ layout, knowledge }: Desk): AuthorityView[] {
  return knowledge.authorities.map((authority) => {
    const { number, trainNumber: train, limit, stage, legs, spoken } = authority;
    const crew = crewOf(knowledge, authority.train);
    const heard = stage === 'read-back' ? knowledge.readBacks.get(train)?.heard : undefined;
    return {
      number,
      train,
      signal: 'signal' in spoken.movement ? spoken.movement.signal : undefined,
      limit,
      stage,
      pieces: piecesOf(legs.map((index) => legAt(layout, index))),
      words: authority.words,
      readBack: heard && partyWords(layout, crew, { is: 'read-back', instruction: heard }),
    };
  });
}

function callWords({ place, track, arriveS, departS, stops, reverses }: TimetableCall, { location }: Layout): string {
  const road = track && (/^\d/.test(track) ? `No. ${track}` : track);
  const where = [(place !== location || !road) && place, road && !place.endsWith(road) && road];
  const arrives = arriveS !== undefined && (reverses || departS === undefined);
  const timeS = arrives ? arriveS : departS;
  const when = timeS !== undefined && `${stops ? (arrives ? 'arr' : 'dep') : 'pass'} ${formatMinute(timeS)}`;
  return [...where, when].filter(Boolean).join(' ');
}

function timetableRow(layout: Layout, train: string, status: TimetableView['status']): TimetableView {
  const vehicles: Omit<Service, 'number'> = { description: 'Vehicles left standing', calls: [] };
  const { description, origin, calls, leavesBy, forms } = layout.services.get(train) ?? vehicles;
  const stops = calls.filter((call) => call.stops);
  return {
    train,
    description,
    lengthM: origin?.type.lengthM,
    from: origin && 'boundary' in origin ? origin.boundary.id : '',
    timeS: origin?.timeS,
    calls: (stops.length > 0 ? stops : calls.slice(0, 1)).map((call) => callWords(call, layout)).join(', '),
    to: leavesBy?.id ?? (forms ? `forms ${forms}` : 'ends'),
    status,
  };
}

function timetableOf({
  world: { layout, knowledge, waiting, coming, expected },
  indications,
}: Session): TimetableView[] {
  const signals = new Map(indications.trains.map(({ train, signal }) => [train, signal]));
  return [
    ...[...knowledge.describer.values()].map(({ number, type }) => ({
      ...timetableRow(layout, number, 'running'),
      lengthM: Math.round(type.lengthM),
      signal: signals.get(number),
    })),
    ...waiting.slice(0, TRAINS_LISTED_AHEAD).map((train) => timetableRow(layout, train, 'waiting')),
    ...[...coming.slice(-TRAINS_LISTED_AHEAD).toReversed(), ...expected.slice(0, TRAINS_LISTED_AHEAD)]
      .map((train) => timetableRow(layout, train, 'due'))
      .toSorted((a, b) => (a.timeS ?? 0) - (b.timeS ?? 0)),
  ];
}

function registeredTrains({ knowledge }: Desk): string[] {
  const passages = [...knowledge.register.values()].flat();
  return [...new Set(passages.map(({ number }) => number))].toSorted();
}

const openBookOf = ({ read }: Knowledge): DeskView['openBook'] =>
  (['register', 'work'] as const).find((book) => read.has(book) && read.get(book)?.revision === undefined) ?? null;

function unseenTrains({ layout, knowledge }: Desk): DeskView['unseen'] {
  const open = [...knowledge.register].flatMap(([id, passages]) => {
    const track = sure(layout.tracks.get(id));
    return track.detected
      ? []
      : passages
          .filter(({ outS }) => outS === undefined)
          .map(({ train, inS }) => ({ train, inS, where: placeWords(track) }));
  });
  return [...Map.groupBy(open, ({ train }) => train)].map(([train, places]) => ({
    train: numberOf(knowledge, train),
    where: listed([...new Set(places.toSorted((a, b) => a.inS - b.inS).map(({ where }) => where))]),
    inSightOf: knowledge.inSight.get(train),
    sinceS: Math.max(...places.map(({ inS }) => inS)),
  }));
}

function callView({ readBacks, unconfirmed, staying }: Knowledge, call: Call): CallView {
  const { id, party, with: other, title, state, lines, turns, emergency } = call;
  const pending = readBacks.get(party);
  const stay = other.role === 'driver' && unconfirmed.has(other.train) && staying.has(other.train);
  return {
    id,
    party,
    role: other.role,
    title,
    state,
    awaitingReply: state === 'open' && turns.length > 0,
    emergency,
    readBack: state === 'open' && (pending ? pending.heard !== undefined && pending.said.is !== 'authority' : stay),
    lines,
  };
}

export function viewOf(
  session: Session,
): Omit<DeskView, 'rate' | 'clock' | 'drill' | 'hint' | 'showing' | 'transcriptHidden' | 'recordedTo' | 'halted'> {
  const { world } = session;
  const { layout, knowledge } = world;
  const enforcing = session.options.mode === 'enforce';
  return {
    timeS: Math.floor(world.nowS),
    indications: session.indications,
    calls: world.calls.map((call) => callView(knowledge, call)),
    missed: [...knowledge.callers.values()].filter(({ gaveUp }) => gaveUp).map(({ party }) => party.name),
    blocks: blockViews(world),
    authorities: authorityViews(world),
    enquiries: knowledge.enquiries.map((enquiry) => {
      const { entry, exit } = blockIn(layout, enquiry);
      const { source, timeS, answer } = enquiry;
      // In an assessment, noticing that the block has changed is part of the test.
      return {
        signal: entry.id,
        limit: exit.id,
        source,
        timeS,
        answer,
        stale: enforcing && isStale(world, enquiry),
      };
    }),
    cans: canViews(world),
    inForce: inForceAt(world),
    duties: enforcing
      ? [...world.duties.values()]
          .filter(({ missed }) => !missed)
          .map(({ rule, what, dueS, late }) => ({ rule, what, where: WHERE[rule] ?? '', dueS, late }))
      : [],
    parties: [...[...knowledge.describer.keys()].map((train) => crewOf(knowledge, train)), ...colleaguesOf(world)].map(
      (party) => ({
        name: party.name,
        role: party.role,
        title: partyTitle(layout, party),
      }),
    ),
    unseen: unseenTrains(world),
    alarms: session.alarms,
    incidents: [...knowledge.incidents.values()],
    timetable: timetableOf(session),
    registered: registeredTrains(world),
    openBook: openBookOf(knowledge),
  };
}

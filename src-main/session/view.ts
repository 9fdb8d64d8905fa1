/** What a window is sent of a session. Nothing here reads the railway or a driver's mind. */
import { isStale } from '../knowledge/enquiries.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { piecesOf } from '../layout/diagram.ts';
import { legAt, sure, type Layout, type Service, type TimetableCall } from '../layout/model.ts';
import { authorityWords, readBackWords } from '../protocol/authority-words.ts';
import { formatMinute } from '../protocol/time.ts';
import type { AuthorityView, DeskView, TimetableView } from '../protocol/view.ts';
import { deskTitle } from '../rules/rule.ts';
import type { Session } from './session.ts';

const TRAINS_LISTED_AHEAD = 20;

function authorityViews({ layout, knowledge }: Desk): AuthorityView[] {
  const desk = deskTitle(layout);
  return knowledge.authorities.map(({ number, trainNumber: train, limit, stage, legs, spoken, readBack }) => ({
    number,
    train,
    signal: 'signal' in spoken.movement ? spoken.movement.signal : undefined,
    limit,
    stage,
    pieces: piecesOf(legs.map((index) => legAt(layout, index))),
    words: authorityWords(train, desk, spoken),
    readBack: readBack && readBackWords(train, desk, readBack.spoken),
  }));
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

function timetableOf({ world: { layout, knowledge, waiting, coming }, indications }: Session): TimetableView[] {
  const signals = new Map(indications.trains.map(({ train, signal }) => [train, signal]));
  return [
    ...[...knowledge.describer.values()].map(({ number, lengthM }) => ({
      ...timetableRow(layout, number, 'running'),
      lengthM,
      signal: signals.get(number),
    })),
    ...waiting.slice(0, TRAINS_LISTED_AHEAD).map((train) => timetableRow(layout, train, 'waiting')),
    ...coming
      .slice(-TRAINS_LISTED_AHEAD)
      .toReversed()
      .map((train) => timetableRow(layout, train, 'due')),
  ];
}

function registeredTrains({ knowledge }: Desk): string[] {
  const passages = [...knowledge.register.values()].flat();
  return [...new Set(passages.map(({ number }) => number))].toSorted();
}

export function viewOf(session: Session): Omit<DeskView, 'rate' | 'drill' | 'recordedTo' | 'halted'> {
  const { world } = session;
  const { layout, interlocking, knowledge } = world;
  return {
    timeS: Math.floor(world.nowS),
    indications: session.indications,
    calls: world.calls.map(({ id, party, with: { role }, title, state, lines, toHear }) => ({
      id,
      party,
      role,
      title,
      state,
      awaitingReply: state === 'open' && toHear.length > 0,
      lines,
    })),
    missed: [...knowledge.missed].flatMap((train) => knowledge.describer.get(train)?.number ?? []),
    blocks: interlocking.blocks,
    authorities: authorityViews(world),
    enquiries: knowledge.enquiries.map((enquiry) => {
      const { entry, exit } = sure(layout.routes.get(enquiry.route));
      const { source, timeS, answer } = enquiry;
      // In an assessment, noticing that the block has changed is part of the test.
      return {
        signal: entry.id,
        limit: exit.id,
        source,
        timeS,
        answer,
        stale: session.options.mode === 'enforce' && isStale(world, enquiry),
      };
    }),
    cans: knowledge.cans,
    alarms: session.alarms,
    timetable: timetableOf(session),
    registered: registeredTrains(world),
  };
}

/** What a window is sent of a session. Nothing here reads the railway or a driver's mind. */
import { isStale } from '../knowledge/enquiries.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { piecesOf } from '../layout/diagram.ts';
import { legAt, sure, type Layout, type Service } from '../layout/model.ts';
import type { World } from '../people/world.ts';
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

function timetableRow(service: Service, status: TimetableView['status'], layout: Layout): TimetableView {
  const { number, description, origin, calls, leavesBy, forms } = service;
  const stops = calls.filter(({ stops: stopping }) => stopping);
  const callWords = (stops.length > 0 ? stops : calls.slice(0, 1)).map(
    ({ place, track, arriveS, departS, stops: stopping }) => {
      const timeS = departS ?? arriveS;
      const where =
        place === layout.location
          ? `track ${track ?? 'any'}`
          : `${place}${track && track !== place ? ` ${track}` : ''}`;
      return `${stopping ? '' : 'passes '}${where}${timeS === undefined ? '' : ` ${formatMinute(timeS)}`}`;
    },
  );
  return {
    train: number,
    description,
    lengthM: origin?.type.lengthM,
    from: origin && 'boundary' in origin ? origin.boundary.id : '',
    timeS: origin?.timeS ?? calls[0]?.departS,
    calls: callWords.join(', '),
    to: leavesBy?.id ?? (forms ? `forms ${forms}` : 'ends'),
    status,
  };
}

function timetableOf({ layout, knowledge, waiting, coming }: World): TimetableView[] {
  const rows = (numbers: string[], status: TimetableView['status']): TimetableView[] =>
    numbers.map((number) => timetableRow(sure(layout.services.get(number)), status, layout));
  return [
    ...rows(
      [...knowledge.describer.values()].map(({ number }) => number),
      'running',
    ),
    ...rows(waiting.slice(0, TRAINS_LISTED_AHEAD), 'waiting'),
    ...rows(coming.slice(-TRAINS_LISTED_AHEAD).toReversed(), 'due'),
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
    timetable: timetableOf(world),
    registered: registeredTrains(world),
  };
}

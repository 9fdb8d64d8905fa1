/** What any Condition Affecting the Network asks of the desk: report, protect and warn. */
import { setAmong } from '../interlocking/holds.ts';
import {
  canWords,
  conditionOf,
  knowsOf,
  laxityOf,
  neighboursAffected,
  trainsAlreadyAt,
  trainsComingTo,
} from '../knowledge/cans.ts';
import type { Can } from '../knowledge/entries.ts';
import { isExcused, numberOf, type Desk } from '../knowledge/knowledge.ts';
import { allBlocks, approachOf, closes, waysIn } from '../knowledge/protection.ts';
import { sure, type TrackId, type TrainId } from '../layout/model.ts';
import { cautionedBy, closedBy, conditionWords, isInHours } from '../talk/conditions.ts';
import { dispatcherOf, MAINTAINER, neighbourAt, partyTitle, type Colleague } from '../talk/parties.ts';
import { canRecord, nameOfCan, placesOwed } from './can-form.ts';
import { assumed, duty, related, type Gate, type Owing } from './rule.ts';

const NGE_206 = related('NGE 206');
const EACH_KIND = assumed('the time allowed, and what each kind of CAN asks of its own line and the lines beside it');

const lasting = ({ knowledge }: Desk): Can[] =>
  knowledge.cans.filter(({ reported, over, doubt }) => reported && !over && !doubt);

export function reportOwed(desk: Desk, can: Can, party: Colleague): Owing[] {
  if (can.told.includes(party.name) || isExcused(desk, party.name)) return [];
  return [
    {
      key: `${can.id} ${party.name}`,
      what: `Tell the ${partyTitle(desk.layout, party)} that ${canWords(can)}.`,
      next: { type: 'report', party: party.name, equipment: can.kind.subject, name: nameOfCan(can) },
      within: 'dutyS',
    },
  ];
}

interface Needing {
  /** Its tracks that this is about, and whether those are the closed ones. */
  tracks?: readonly TrackId[];
  closed?: boolean;
  /** From when the desk could know that it was needed. */
  neededS?: number;
}

/** Something that each train must have before it reaches the place. */
export function owedToEachTrain(
  desk: Desk,
  can: Can,
  has: (train: TrainId, number: string) => boolean,
  ask: (number: string) => Pick<Owing, 'what' | 'next'>,
  { tracks = [], closed = false, neededS = can.knownS }: Needing = {},
): Owing[] {
  const key = (train: TrainId): string => `${can.id} ${train}`;
  const owedTo = (trains: TrainId[], passing?: true): Owing[] =>
    trains
      .map((train) => ({ train, number: numberOf(desk.knowledge, train) }))
      .filter(({ train, number }) => !isExcused(desk, number) && !has(train, number))
      .map(({ train, number }) => ({ key: key(train), ...ask(number), passing }));
  const reached = can.reachedBy
    .filter((each) => each.closed === closed && each.timeS > neededS && !each.excused && !has(each.train, each.number))
    .map(({ train, number, sinceS }) => ({
      key: key(train),
      ...ask(number),
      sinceS: Math.max(sinceS, neededS),
      missed: { train: number },
    }));
  const coming = trainsComingTo(desk, can, tracks);
  const there = trainsAlreadyAt(desk, can, tracks).filter((train) => !coming.includes(train));
  const isEarly = !isInHours(can.hours, desk.interlocking.nowS);
  return [...owedTo(coming, isEarly || undefined), ...owedTo(there, true), ...reached];
}

export const warningsOwed = (desk: Desk, can: Can): Owing[] =>
  owedToEachTrain(
    desk,
    can,
    (train, number) => knowsOf(can, train, number),
    (number) => ({
      what: `Warn ${number} that ${conditionWords(can)}.`,
      next: can.number === undefined ? undefined : { type: 'warn', train: number, number: can.number },
    }),
    { tracks: cautionedBy(can) },
  );

const canReport = duty({
  id: 'can-report',
  title: 'A CAN is reported to the controller and the neighbours affected',
  says: 'A neighbour is affected who sends trains straight to the place, or takes them straight from it. A neighbour who has been told warns the trains that they send. Damaged points are reported to the maintainer too.',
  cites: [NGE_206, assumed('the time allowed, and which neighbours are affected')],
  owed: (desk) =>
    lasting(desk).flatMap((can) => {
      // The controller's part in an illegal indication has a rule of its own.
      const control = can.kind.id === 'signal' && !desk.layout.network.manager ? [] : [dispatcherOf(desk.layout)];
      const neighbours = neighboursAffected(desk, can).map(neighbourAt);
      return [...control, ...neighbours, ...(can.kind.id === 'points' ? [MAINTAINER] : [])].flatMap((party) =>
        reportOwed(desk, can, party),
      );
    }),
});

/** Each line has its own ways in, and needs a block of its own. */
function blocksOwed(desk: Desk, can: Can): Owing[] {
  const tracks = closedBy(can);
  const open = waysIn(desk, tracks).filter(
    (route) => !allBlocks(desk).some((block) => closes(desk, block, route, tracks, true)),
  );
  if (!open[0]) return [];
  const set = setAmong(
    desk.interlocking,
    open.filter(({ kind }) => kind !== 'inward'),
  );
  const name = sure(approachOf(open[0], tracks).find(({ id }) => tracks.includes(id))).id;
  return [
    {
      key: String(can.id),
      what: `Keep traffic from track ${name}, because ${conditionWords(can)}: put back the signals that lead to it, and block them or the track.`,
      next: set
        ? { type: 'cancel', signal: set.route.entry.id }
        : { type: 'block', equipment: 'track', name, reason: can.kind.title },
      within: 'protectS',
    },
  ];
}

function stopsOwed(desk: Desk, can: Can): Owing[] {
  const { staying } = desk.knowledge;
  const stop = (number: string, why: string): Pick<Owing, 'what' | 'next'> => ({
    what: `Stop ${number}${why}.`,
    next: { type: 'emergency-call', train: number },
  });
  if (
    can.kind.subject === 'train' &&
    can.kind.response === 'stop' &&
    can.train &&
    !staying.has(can.train) &&
    !isExcused(desk, can.name)
  )
    return [
      {
        key: String(can.id),
        ...stop(can.name, `, which ${can.kind.says}, so that its crew can examine it`),
        within: 'protectS',
        before: { train: can.train, leaves: true },
      },
    ];
  const tracks = closedBy(can);
  const isSafe = (train: TrainId, number: string): boolean => staying.has(train) || knowsOf(can, train, number);
  return tracks.length === 0
    ? []
    : [
        ...owedToEachTrain(
          desk,
          can,
          isSafe,
          (number) => stop(number, ` before it comes to where ${conditionWords(can)}`),
          { tracks, closed: true },
        ),
        ...blocksOwed(desk, can),
      ];
}

const canProtect = duty({
  id: 'can-protect',
  title: 'Where the line is or may be unsafe, traffic is stopped and blocks go on',
  says: 'A train that is already past the last controlled signal is stopped by a call, or warned. A flood or fallen overhead wiring closes the lines on either side too. A train with a defect is stopped, and stays until its crew has examined it.',
  cites: [NGE_206, EACH_KIND],
  owed: (desk) => [...placesOwed(desk, 'stop'), ...lasting(desk).flatMap((can) => stopsOwed(desk, can))],
});

export const defectIsExamined: Gate<{ train: TrainId }> = {
  ...canProtect,
  arises: () => false,
  breach(desk, { train }) {
    const can = lasting(desk).find((each) => each.train === train && each.kind.response === 'stop');
    return (
      can && `${can.name} ${can.kind.says}, and its crew has not said that it is fit to go on. It stays until they do.`
    );
  },
};

const canWarn = duty({
  id: 'can-warn',
  title: 'Each train is warned before it reaches the place',
  says: 'That goes for a speed or heat restriction, a faulty level crossing, people or stock on the line, and the line beside some other CANs, until the CAN ends. The driver copies the warning from your form and reads it back, and then goes by its speed and limits. One who is not warned runs on at speed.',
  cites: [related('NGE 206; NGE 210; PTA Rule 2009'), EACH_KIND],
  owed: (desk) =>
    lasting(desk)
      .filter(
        (can) =>
          cautionedBy(can).length > 0 &&
          (isInHours(can.hours, desk.interlocking.nowS) ||
            isInHours(can.hours, desk.interlocking.nowS + desk.layout.settings.dutyS)),
      )
      .flatMap((can) => warningsOwed(desk, can)),
});

export const warningIsTrue: Gate<Can> = {
  ...canWarn,
  arises: () => false,
  breach(desk, can) {
    const lax = laxityOf(desk, can, conditionOf(can));
    if (can.doubt) return 'The place is not yet established. Ask where it is first.';
    return (
      lax &&
      `The warning has the ${lax} wrong: the report was that ${conditionWords(can)}. Make sure of the form, and give it as that has it.`
    );
  },
};

export const CAN_DUTIES = [canProtect, canRecord, canWarn, canReport];

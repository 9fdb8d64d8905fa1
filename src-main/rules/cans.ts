/** What any Condition Affecting the Network asks of the desk: record, report, protect and warn. */
import { setAmong } from '../interlocking/holds.ts';
import { canTitle, canWords, knowsOf, neighboursAffected, trainsComingTo } from '../knowledge/cans.ts';
import type { Can } from '../knowledge/entries.ts';
import { isExcused, numberOf, type Desk } from '../knowledge/knowledge.ts';
import { allBlocks, closes, waysIn } from '../knowledge/protection.ts';
import type { TrainId } from '../layout/model.ts';
import { CAN_PLACES, type CanPart } from '../protocol/terms.ts';
import { dispatcherOf, neighbourAt, partyTitle, type Colleague } from '../talk/parties.ts';
import { conditionWords } from '../talk/terms.ts';
import { assumed, duty, related, TIME_LIMIT, type Gate, type Owing } from './rule.ts';

const NGE_206 = related('NGE 206');

const lasting = ({ knowledge }: Desk): Can[] => knowledge.cans.filter(({ reported, over }) => reported && !over);

export function reportOwed(desk: Desk, can: Can, party: Colleague): Owing[] {
  if (can.kind === 'emergency' || can.told.includes(party.name) || isExcused(desk, party.name)) return [];
  return [
    {
      key: `${can.id} ${party.name}`,
      what: `Tell the ${partyTitle(desk.layout, party)} that ${canWords(can)}.`,
      next: { type: 'report', party: party.name, equipment: CAN_PLACES[can.kind], name: can.name },
      within: 'dutyS',
    },
  ];
}

/** Something that each train must have before it reaches the place, from when the desk could know that it was needed. */
export function owedToEachTrain(
  desk: Desk,
  can: Can,
  has: (train: TrainId, number: string) => boolean,
  ask: (number: string) => Pick<Owing, 'what' | 'next'>,
  neededS = can.knownS,
): Owing[] {
  const key = (train: TrainId): string => `${can.id} ${train}`;
  const coming = trainsComingTo(desk, can)
    .map((train) => ({ train, number: numberOf(desk.knowledge, train) }))
    .filter(({ train, number }) => !isExcused(desk, number) && !has(train, number))
    .map(({ train, number }) => ({ key: key(train), ...ask(number) }));
  const reached = can.reachedBy
    .filter(({ train, number, timeS, excused }) => timeS > neededS && !excused && !has(train, number))
    .map(({ train, number, sinceS }) => ({
      key: key(train),
      ...ask(number),
      sinceS: Math.max(sinceS, neededS),
      missed: { train: number },
    }));
  return [...coming, ...reached];
}

const reportedWords = (can: Can): string => conditionWords({ ...can, speedKmh: can.reported?.speedKmh });

export const warningsOwed = (desk: Desk, can: Can): Owing[] =>
  owedToEachTrain(
    desk,
    can,
    (train, number) => knowsOf(can, train, number),
    (number) => ({
      what: `Warn ${number} that ${reportedWords(can)}.`,
      next: can.number === undefined ? undefined : { type: 'warn', train: number, number: can.number },
    }),
  );

const NEEDED_PARTS: Partial<Record<Can['kind'], CanPart>> = { crossing: 'level-crossing', speed: 'instructions' };

/** The lowest speed that special instructions name, if that is more than the report allows. Other words are not judged. */
function speedWrittenAbove({ layout }: Desk, { kind, form, reported }: Can): number | undefined {
  const allowedKmh = reported?.speedKmh ?? (kind === 'crossing' ? layout.settings.restrictedKmh : Infinity);
  const written = [...(form?.instructions ?? '').matchAll(/^(\d+)$|(\d+)\s*(?:km\/?h|kph)/gi)].map(([, alone, named]) =>
    Number(alone ?? named),
  );
  return written.length > 0 && Math.min(...written) > allowedKmh ? Math.min(...written) : undefined;
}

function formFault(desk: Desk, can: Can): string | undefined {
  const { kind, form, reported } = can;
  const part = NEEDED_PARTS[kind];
  if (!form) return 'Record a CAN';
  if (form.speedKmh !== reported?.speedKmh) return 'Correct the speed on the CAN form';
  if (speedWrittenAbove(desk, can)) return 'Correct the speed in the special instructions of the CAN form';
  return part && !form.parts.includes(part) ? `Tick the ${part.replace('-', ' ')} part of the CAN form` : undefined;
}

const canRecord = duty({
  id: 'can-record',
  title: 'A reported CAN is recorded on a numbered form',
  says: 'It has the report, block working, level crossing, restraint, special instructions, and who issued it to whom. Each part is ticked or struck out. It stays in force while its cause lasts.',
  cites: [
    related('NGE 206; NPR 004'),
    assumed('the time allowed, and that a speed restriction is a special instruction'),
  ],
  owed: (desk) =>
    desk.knowledge.cans.flatMap((can): Owing[] => {
      const { id, kind, name, reported } = can;
      const fault = reported && formFault(desk, can);
      if (!fault || kind === 'emergency') return [];
      const part = NEEDED_PARTS[kind];
      return [
        {
          key: String(id),
          what: `${fault}: ${reportedWords(can)}.`,
          next: { type: 'can', kind, name, speedKmh: reported.speedKmh, parts: part ? [part] : [] },
          within: 'dutyS',
        },
      ];
    }),
});

export const canStillLasts: Gate<Can> = {
  ...canRecord,
  breach(desk, can) {
    if (!can.reported) return undefined;
    if (!can.over)
      return `Nobody has reported that the cause of ${canTitle(can)} is gone. It stays in force until someone does.`;
    const fault = formFault(desk, can);
    return fault && `${fault} before it is ended. The report was that ${reportedWords(can)}.`;
  },
};

const canReport = duty({
  id: 'can-report',
  title: 'A CAN is reported to the controller and the neighbours affected',
  says: 'A neighbour is affected who sends trains straight to the place, or takes them straight from it. A neighbour who has been told warns the trains that they send.',
  cites: [NGE_206, assumed('the time allowed, and which neighbours are affected')],
  owed: (desk) =>
    lasting(desk).flatMap((can) => {
      // The controller's part in an illegal indication has a rule of its own.
      const control = can.kind === 'signal' && !desk.layout.network.manager ? [] : [dispatcherOf(desk.layout)];
      const neighbours = neighboursAffected(desk, can).map(neighbourAt);
      return [...control, ...neighbours].flatMap((party) => reportOwed(desk, can, party));
    }),
});

function blocksOwed(desk: Desk, can: Can): Owing[] {
  const open = waysIn(desk, can.tracks).filter(
    (route) => !allBlocks(desk).some((block) => closes(desk, block, route, can.tracks, true)),
  );
  if (open.length === 0) return [];
  const set = setAmong(
    desk.interlocking,
    open.filter(({ kind }) => kind !== 'inward'),
  );
  return [
    {
      key: String(can.id),
      what: `Keep traffic from track ${can.name}: put back the signals that lead to it, and block them or the track.`,
      next: set
        ? { type: 'cancel', signal: set.route.entry.id }
        : { type: 'block', equipment: 'track', name: can.name, reason: 'Obstruction' },
      within: 'protectS',
    },
  ];
}

const canProtect = duty({
  id: 'can-protect',
  title: 'Where the line is or may be unsafe, traffic is stopped and blocks go on',
  says: 'A train that is already past the last controlled signal is stopped by a call, or warned.',
  cites: [NGE_206, TIME_LIMIT],
  owed: (desk) =>
    lasting(desk)
      .filter(({ kind }) => kind === 'obstruction')
      .flatMap((can) => [
        ...owedToEachTrain(
          desk,
          can,
          (train, number) => desk.knowledge.staying.has(train) || knowsOf(can, train, number),
          (number) => ({
            what: `Stop ${number} before it comes to track ${can.name}.`,
            next: { type: 'emergency-call', train: number },
          }),
        ),
        ...blocksOwed(desk, can),
      ]),
});

const canWarn = duty({
  id: 'can-warn',
  title: 'Each train is warned before it reaches the place',
  says: 'That goes for a faulty level crossing and a speed restriction, until the CAN ends. The driver reads the warning back. One who is not warned runs on at speed.',
  cites: [related('NGE 206; PTA Rule 2009')],
  owed: (desk) =>
    lasting(desk).flatMap((can) => (can.kind === 'crossing' || can.kind === 'speed' ? warningsOwed(desk, can) : [])),
});

export const warningIsTrue: Gate<Can> = {
  ...canWarn,
  arises: () => false,
  breach(desk, can) {
    const speedKmh =
      (can.form?.speedKmh ?? 0) > (can.reported?.speedKmh ?? Infinity)
        ? can.form?.speedKmh
        : speedWrittenAbove(desk, can);
    return speedKmh === undefined
      ? undefined
      : `The form says ${speedKmh} km/h, but the report was that ${reportedWords(can)}. Correct the form first.`;
  },
};

export const CAN_DUTIES = [canProtect, canRecord, canWarn, canReport];

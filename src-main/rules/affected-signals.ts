/** A signal reported for an illegal indication, from the first report until it is certified. */
import { setAmong } from '../interlocking/holds.ts';
import { knowsOf } from '../knowledge/cans.ts';
import type { Can } from '../knowledge/entries.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import { allBlocks, waysIn } from '../knowledge/protection.ts';
import { trainsKnownOn } from '../knowledge/register.ts';
import {
  isAutomatic,
  isWorked,
  signalAt,
  sure,
  type Post,
  type Route,
  type Signal,
  type SignalId,
  type TrackId,
  type TrainId,
} from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import { CONTROLLER, MAINTAINER, MANAGER } from '../talk/parties.ts';
import { owedToEachTrain, reportOwed, warningsOwed } from './cans.ts';
import { assumed, book, duty, gate, TIME_LIMIT, type Gate, type Owing } from './rule.ts';
import { setIntoOccupied } from './sections.ts';

const ILLEGAL = book('signals', 'Illegal indications');

/** Each reported signal that is not yet certified. */
function affected({ layout, knowledge }: Desk): { can: Can; signal: Signal }[] {
  return knowledge.cans
    .filter(({ kind, reported, over }) => kind.id === 'signal' && reported && !over)
    .map((can) => ({ can, signal: signalAt(layout, can.name as SignalId) }));
}

export const affectedSignal = gate<{ signals: readonly Post[] }>({
  id: 'affected-signal',
  arises: ({ knowledge }, { signals }) => signals.some(({ id }) => knowledge.tests.has(id as SignalId)),
  title: 'An affected signal gives no PROCEED until it is certified',
  says: 'Repaired is not certified: the maintainer must test it and say so. Until then trains pass it as a signal at STOP.',
  cites: [ILLEGAL],
  breach(desk, { signals }) {
    const found = affected(desk).find(({ signal }) => signals.includes(signal));
    return (
      found &&
      `Signal ${found.signal.id} is affected, and has not been certified. Set its points singly, and work trains past it at STOP.`
    );
  },
});

/** The same rule, for telling a driver that what a signal shows is to be obeyed. */
export const irregularIsStop: Gate<{ signals: readonly Post[] }> = {
  ...affectedSignal,
  breach({ knowledge }, { signals }) {
    const signal = signals.find(({ id }) => knowledge.affected.has(id as SignalId));
    return (
      signal &&
      `Signal ${signal.id} has given an irregular indication, which is to be treated as STOP. It is no aspect for the driver to obey.`
    );
  },
};

const stopAndBlock = duty({
  id: 'illegal-stop-and-block',
  title: 'An affected controlled signal is put to STOP and blocked',
  says: 'The report is itself a CAN, so the signal may be put back in front of a train.',
  cites: [ILLEGAL, TIME_LIMIT],
  owed: (desk) =>
    affected(desk)
      .filter(
        ({ signal }) =>
          isWorked(signal) &&
          !allBlocks(desk).some(({ equipment, name }) => equipment === 'signal' && name === signal.id),
      )
      .map(({ can, signal }) => ({
        key: String(can.id),
        what: `Put signal ${signal.id} to STOP and block it.`,
        next: setAmong(desk.interlocking, signal.routes)
          ? { type: 'cancel', signal: signal.id }
          : { type: 'block', equipment: 'signal', name: signal.id, reason: 'Affected signal' },
        within: 'protectS',
      })),
});

const warnAutomatic = duty({
  id: 'illegal-warn-automatic',
  title: 'Drivers get a CAN warning of an affected automatic signal',
  says: 'It has no control to put back, so each driver who will meet it is warned before they do.',
  cites: [ILLEGAL],
  owed: (desk) => affected(desk).flatMap(({ can, signal }) => (isWorked(signal) ? [] : warningsOwed(desk, can))),
});

const tellControl = duty({
  id: 'illegal-tell-control',
  title: 'Control is told of an illegal indication',
  says: 'That is the Train Controller on ARTC, the Network Controller on Sydney Trains, and the Network Operations Manager on Oberon Tarana.',
  cites: [ILLEGAL, TIME_LIMIT],
  // It is owed even if the signal is put right first.
  owed: (desk) =>
    [...desk.knowledge.cans, ...desk.knowledge.endedCans]
      .filter(({ kind, reported }) => kind.id === 'signal' && reported)
      .flatMap((can) => reportOwed(desk, can, desk.layout.network.manager ? MANAGER : CONTROLLER)),
});

const tellMaintainer = duty({
  id: 'illegal-tell-maintainer',
  title: 'A Signals Maintenance Representative is told',
  says: 'They attend, repair the signal, test it and certify it.',
  cites: [ILLEGAL, TIME_LIMIT],
  owed: (desk) => affected(desk).flatMap(({ can }) => reportOwed(desk, can, MAINTAINER)),
});

const stopTrains = duty({
  id: 'illegal-stop-trains',
  title: 'If an affected controlled signal will not show STOP, each train is stopped or warned',
  says: 'Blocking it does nothing to its lamps. Each driver who will meet it is told to stay, or given the CAN warning.',
  cites: [
    assumed(
      'after the Illegal indications of ANSG 606, NSG 606 and OTSG 606, which take it that the signal goes to STOP',
    ),
  ],
  owed: (desk) =>
    affected(desk)
      .filter(({ can, signal }) => isWorked(signal) && can.notAtStopS !== undefined)
      .flatMap(({ can, signal }) => {
        const { knowledge } = desk;
        const isHeld = (train: TrainId, number: string): boolean =>
          knowsOf(can, train, number) ||
          can.restrained.includes(train) ||
          knowledge.staying.has(train) ||
          knowledge.identified.get(train)?.signal === signal.id ||
          can.reachedBy.some((each) => each.train === train && each.authorised);
        return owedToEachTrain(
          desk,
          can,
          isHeld,
          (number) => ({
            what: `Stop ${number}, or warn it that signal ${signal.id} will not show STOP.`,
            next: can.number === undefined ? undefined : { type: 'warn', train: number, number: can.number },
          }),
          { neededS: can.notAtStopS },
        );
      }),
});

const restrain = duty({
  id: 'irregular-restrain',
  title: 'If an affected controlled signal will not show STOP, traffic gets a Restraint Authority',
  says: 'Each crew coming to it is told not to pass it, and reads that back.',
  cites: [ILLEGAL, assumed('the form of a Restraint Authority')],
  owed: (desk) =>
    affected(desk)
      .filter(({ can, signal }) => isWorked(signal) && can.notAtStopS !== undefined)
      .flatMap(({ can, signal }) =>
        owedToEachTrain(
          desk,
          can,
          (train) => can.restrained.includes(train),
          (number) => ({
            what: `Issue ${number} a Restraint Authority at signal ${signal.id}.`,
            next: { type: 'restrain', train: number, signal: signal.id },
          }),
          { neededS: can.notAtStopS },
        ),
      ),
});

/** The step that starts it, from the controlled signal in rear to the first post beyond that is not automatic. */
function startingAround(desk: Desk, way: Route): Command {
  const set = setIntoOccupied(desk, tracksFrom(way));
  return set
    ? { type: 'cancel', signal: set.entry.id }
    : { type: 'block-working', signal: way.entry.id, limit: sure(way.onward.at(-1)?.post).id };
}

const tracksFrom = ({ legs, onward }: Route): TrackId[] => [...legs, ...onward].map(({ track }) => track.id);

/** The routes by which the desk sends a train to an automatic signal. */
function waysTo(desk: Desk, { name, tracks }: Can): Route[] {
  const signal = signalAt(desk.layout, name as SignalId);
  return waysIn(desk, tracks).filter(
    ({ kind, exit, onward }) => kind === 'running' && (exit === signal || onward.includes(signal.approach)),
  );
}

const isOccupied = (desk: Desk, way: Route): boolean =>
  [...way.legs, ...way.onward].some(({ track }) => trainsKnownOn(desk, track).length > 0);

/** Automatic signals that stay CLEAR and have no block working past them, where the rules call for it. */
export function lackingBlockWorking(desk: Desk): Can[] {
  const isCovered = ({ tracks }: Can): boolean =>
    desk.knowledge.blockWorkings.some((working) => tracks.every((id) => working.tracks.includes(id)));
  return desk.layout.network.rules.has('irregular-block-working')
    ? affected(desk).flatMap(({ can, signal }) =>
        isAutomatic(signal) && can.staysClear && !isCovered(can) ? [can] : [],
      )
    : [];
}

const startBlockWorking = duty({
  id: 'irregular-block-working',
  title: 'If an affected absolute signal stays CLEAR, manual block working starts',
  says: 'It runs between the controlled signals on either side, and starts before another train is let in.',
  cites: [ILLEGAL, TIME_LIMIT],
  owed: (desk) =>
    lackingBlockWorking(desk).flatMap((can): Owing[] => {
      const ways = waysTo(desk, can);
      const [way] = ways;
      if (!way) return [];
      return [
        {
          key: String(can.id),
          what: `Start manual block working past signal ${can.name}.`,
          next: startingAround(desk, way),
          within: 'protectS',
          before: { passes: isOccupied(desk, way) ? ways.map(({ entry }) => entry.id) : [] },
        },
      ];
    }),
});

export const blockWorkingFirst: Gate<{ route: Route; train?: TrainId }> = {
  ...startBlockWorking,
  arises: () => false,
  breach(desk, { route }) {
    const can = lackingBlockWorking(desk).find((each) => waysTo(desk, each).includes(route) && isOccupied(desk, route));
    return (
      can &&
      `Signal ${can.name} stays CLEAR, and will not keep this train from the one ahead. Start manual block working first.`
    );
  },
};

export const AFFECTED_SIGNAL_DUTIES = [stopAndBlock, stopTrains, warnAutomatic, restrain, startBlockWorking];

export const REPORTING_DUTIES = [tellControl, tellMaintainer];

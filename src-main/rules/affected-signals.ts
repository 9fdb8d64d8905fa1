/** A signal reported for an illegal indication, from the first report until it is certified. */

import { setAmong } from '../interlocking/holds.ts';
import type { Desk } from '../knowledge/knowledge.ts';
import type { Can } from '../knowledge/papers.ts';
import { CONTROLLER, MAINTAINER, MANAGER } from '../knowledge/parties.ts';
import { allBlocks, waysIn } from '../knowledge/protection.ts';
import { isAutomatic, isWorked, signalAt, sure, type Post, type Signal, type SignalId } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import { owedToEachTrain, reportOwed, warningsOwed } from './cans.ts';
import { assumed, book, duty, gate, TIME_LIMIT, type Owing } from './rule.ts';
import { setIntoOccupied } from './sections.ts';

const ILLEGAL = book('signals', 'Illegal indications');

/** Each reported signal that is not yet certified. */
function affected({ layout, knowledge }: Desk): { can: Can; signal: Signal }[] {
  return knowledge.cans
    .filter(({ kind, reported, over }) => kind === 'signal' && reported && !over)
    .map((can) => ({ can, signal: signalAt(layout, can.name as SignalId) }));
}

export const affectedSignal = gate<{ signals: Post[] }>({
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
      .filter(({ kind, reported }) => kind === 'signal' && reported)
      .flatMap((can) => reportOwed(desk, can, desk.layout.network.manager ? MANAGER : CONTROLLER)),
});

const tellMaintainer = duty({
  id: 'illegal-tell-maintainer',
  title: 'A Signals Maintenance Representative is told',
  says: 'They attend, repair the signal, test it and certify it.',
  cites: [ILLEGAL, TIME_LIMIT],
  owed: (desk) => affected(desk).flatMap(({ can }) => reportOwed(desk, can, MAINTAINER)),
});

const restrain = duty({
  id: 'irregular-restrain',
  title: 'If an affected controlled signal will not show STOP, traffic gets a Restraint Authority',
  says: 'Each crew coming to it is told not to pass it, and reads that back.',
  cites: [ILLEGAL, assumed('the form of a Restraint Authority')],
  owed: (desk) =>
    affected(desk)
      .filter(({ can, signal }) => isWorked(signal) && can.notAtStop)
      .flatMap(({ can, signal }) =>
        owedToEachTrain(
          desk,
          can,
          (train) => can.restrained.includes(train),
          (number) => ({
            what: `Issue ${number} a Restraint Authority at signal ${signal.id}.`,
            next: { type: 'restrain', train: number, signal: signal.id },
          }),
        ),
      ),
});

/** The step that starts it, from the controlled signal in rear to the first post beyond that is not automatic. */
function startingAround(desk: Desk, { tracks }: Can, signal: Signal): Command | undefined {
  const way = waysIn(desk, tracks).find(
    ({ kind, exit, onward }) => kind === 'running' && (exit === signal || onward.includes(signal.approach)),
  );
  if (!way) return undefined;
  const set = setIntoOccupied(
    desk,
    [...way.legs, ...way.onward].map(({ track }) => track.id),
  );
  return set
    ? { type: 'cancel', signal: set.entry.id }
    : { type: 'block-working', signal: way.entry.id, limit: sure(way.onward.at(-1)?.post).id };
}

const startBlockWorking = duty({
  id: 'irregular-block-working',
  title: 'If an affected absolute signal stays CLEAR, manual block working starts',
  says: 'It runs between the controlled signals on either side.',
  cites: [ILLEGAL, TIME_LIMIT],
  owed: (desk) =>
    affected(desk).flatMap(({ can, signal }): Owing[] => {
      const covered = desk.knowledge.blockWorkings.some(({ tracks }) => can.tracks.every((id) => tracks.includes(id)));
      const next = isAutomatic(signal) && can.staysClear && !covered ? startingAround(desk, can, signal) : undefined;
      return next
        ? [
            {
              key: String(can.id),
              what: `Start manual block working past signal ${signal.id}.`,
              next,
              within: 'protectS',
            },
          ]
        : [];
    }),
});

export const AFFECTED_SIGNAL_DUTIES = [
  stopAndBlock,
  warnAutomatic,
  tellControl,
  tellMaintainer,
  restrain,
  startBlockWorking,
];

/** What drivers must be told at once. */
import { numberOf } from '../knowledge/knowledge.ts';
import { runawaysOf } from '../knowledge/line-ahead.ts';
import type { TrainId } from '../layout/model.ts';
import { assumed, book, duty, related, TIME_LIMIT, type Gate } from './rule.ts';

const tellAspectChange = duty({
  id: 'tell-aspect-change',
  title: 'A driver is told of a more restrictive aspect',
  says: 'Before the change or as soon as possible after it, if they can be reached.',
  cites: [book('signals', 'Changing signal indications'), TIME_LIMIT],
  owed: ({ knowledge }) =>
    [...knowledge.untold].map(([id, signal]) => {
      const train = numberOf(knowledge, id);
      return {
        key: String(id),
        what: `Tell ${train} that signal ${signal} was made more restrictive.`,
        next: { type: 'tell', train, message: 'changed' },
        within: 'protectS',
        before: { train: id, leaves: true },
      };
    }),
});

export const overrunEmergencyCall = duty({
  id: 'overrun-emergency-call',
  title: 'A train that overruns gets an emergency call, and so does each that it endangers',
  says: 'Make the call even if the driver has not been answering. Workers on the line ahead get it too. Nobody is released until the train is known to have stopped.',
  cites: [
    related('Arc Rule 6001; NSG 612'),
    assumed(
      'the time allowed, and that a train is endangered if it is on or routed over the line ahead of the overrun',
    ),
  ],
  owed: ({ knowledge }) =>
    [...knowledge.endangered.values()].map(({ party, overran }) => {
      const { name } = party;
      const why = name === overran ? 'which has overrun its authority' : `which ${overran} endangers`;
      return {
        key: name,
        what: `Make an emergency call to ${party.role === 'driver' ? name : `the workers with ${name}`}, ${why}.`,
        next: { type: 'emergency-call', train: name },
        within: 'emergencyCallS',
        before: party.role === 'driver' ? { train: party.train, leaves: true } : undefined,
      };
    }),
});

export const runawayHasStopped: Gate<{ train: TrainId }> = {
  ...overrunEmergencyCall,
  arises: () => false,
  breach(desk, { train }) {
    const { knowledge } = desk;
    const runaway = runawaysOf(desk).find((each) => knowledge.runaways.get(each)?.includes(train));
    return (
      runaway &&
      `${numberOf(knowledge, runaway)} has overrun, and is not known to have stopped. ${numberOf(knowledge, train)} stays where it is until that driver says so.`
    );
  },
};

export const DRIVER_DUTIES = [overrunEmergencyCall, tellAspectChange];

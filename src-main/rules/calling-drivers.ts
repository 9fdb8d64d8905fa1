/** What drivers must be told at once. */

import { numberOf } from '../knowledge/knowledge.ts';
import { assumed, book, duty, related, TIME_LIMIT } from './rule.ts';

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
      };
    }),
});

const overrunEmergencyCall = duty({
  id: 'overrun-emergency-call',
  title: 'A train that overruns gets an emergency call, and so does each that it endangers',
  says: 'Make the call even if the driver has not been answering.',
  cites: [
    related('Arc Rule 6001'),
    assumed(
      'the time allowed, and that a train is endangered if it is on or routed over the line ahead of the overrun',
    ),
  ],
  owed: ({ knowledge }) =>
    [...knowledge.endangered].map(([id, overran]) => {
      const train = numberOf(knowledge, id);
      const why = train === overran ? 'which has overrun its authority' : `which ${overran} endangers`;
      return {
        key: String(id),
        what: `Make an emergency call to ${train}, ${why}.`,
        next: { type: 'emergency-call', train },
        within: 'emergencyCallS',
      };
    }),
});

export const DRIVER_DUTIES = [overrunEmergencyCall, tellAspectChange];

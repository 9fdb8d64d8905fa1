/** Precautions while a maintainer tests a signal. */
import { isExcused, numberOf } from '../knowledge/knowledge.ts';
import type { Signal, TrainId } from '../layout/model.ts';
import { duty, gate, related, TIME_LIMIT, type Gate, type Owing } from './rule.ts';

export interface Testing {
  signal: Signal;
  /** Trains that the desk knows to be closely approaching it, and standing at it. */
  approaching: TrainId[];
  standing: TrainId[];
}

const TESTING = related('Arc Rule 6005, 8 Testing Signals; NSG 616');

const testApproaching = gate<Testing>({
  id: 'test-approaching',
  title: 'No signal is tested while traffic closely approaches it',
  says: 'A test changes what the signal shows.',
  cites: [TESTING],
  breach: ({ knowledge }, { signal, approaching: [train] }) =>
    train &&
    `${numberOf(knowledge, train)} is closely approaching signal ${signal.id}. Wait until it has stopped or passed.`,
});

const testStanding = gate<Testing>({
  id: 'test-standing',
  arises: (_, { standing }) => standing.length > 0,
  title: 'A crew standing at the signal is first told of the test, and not to move',
  says: 'Otherwise they may start on a PROCEED that is only part of the test.',
  cites: [TESTING],
  breach({ knowledge }, { signal, standing }) {
    const untold = standing.find((train) => knowledge.staying.get(train) !== 'test');
    return (
      untold &&
      `${numberOf(knowledge, untold)} is standing at signal ${signal.id}. Tell the crew of the test and not to move, and wait for the reply.`
    );
  },
});

export const TESTING_GATES = [testApproaching, testStanding];

export const testRecord = duty({
  id: 'test-record',
  title: 'After a test, a standing crew is told that it is over, and the result is recorded',
  says: 'The record gives the result as the maintainer reported it.',
  cites: [TESTING, TIME_LIMIT],
  owed: (desk) =>
    [...desk.knowledge.tests].flatMap(([signal, { result, held, recorded }]): Owing[] => {
      if (!result) return [];
      const crews = held
        .map((id) => ({ id, train: numberOf(desk.knowledge, id) }))
        .filter(({ train }) => !isExcused(desk, train));
      const record: Owing = {
        key: signal,
        what: `Record that signal ${signal} ${result} its test.`,
        next: { type: 'log-test', signal, passed: result === 'passed' },
        within: 'dutyS',
      };
      return [
        ...crews.map(({ id, train }): Owing => ({
          key: `${signal} ${train}`,
          what: `Tell ${train} that the test of signal ${signal} is over.`,
          next: { type: 'tell', train, message: 'tested' },
          within: 'protectS',
          before: { train: id, passes: [signal], leaves: true },
        })),
        ...(recorded ? [] : [record]),
      ];
    }),
});

export const testIsOver: Gate<{ train: TrainId }> = {
  ...testStanding,
  arises: () => false,
  breach({ knowledge }, { train }) {
    const [signal] = [...knowledge.tests].find(([, { result, held }]) => !result && held.includes(train)) ?? [];
    return signal && `Signal ${signal} is still being tested. The crew must stay until the maintainer has reported.`;
  },
};

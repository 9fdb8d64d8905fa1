/** npm run safety:careless [ROUNDS] [FIRST] [ATTEMPT]: fifty spoilt attempts a round, or the events of one of them. */
import { formatTime } from '../../src-main/protocol/time.ts';
import { spoilRounds } from './careless.ts';

const [rounds = 2100, first = 0, attempt] = process.argv.slice(2).map(Number);
const log = (events) => {
  for (const { kind, timeS, text } of events) if (kind !== 'indication') console.log(formatTime(timeS), kind, text);
};
const { counts, failures } = spoilRounds(
  Array.from({ length: rounds }, (_, index) => first + index),
  50,
  attempt === undefined ? undefined : { attempt, log },
);
for (const line of failures) console.log(line);
console.log({ ...counts, 'wrong verdicts': failures.length });
process.exitCode = failures.length > 0 ? 1 : 0;

/** npm run words FILE…: how a set of utterances is understood. */
import { outcomeOf, readUtterances } from './utterances.ts';

for (const path of process.argv.slice(2)) {
  const outcomes = readUtterances(path).map(outcomeOf);
  for (const { is, words, wanted, taken } of outcomes)
    if (is !== 'understood') console.log(`${is}: ${words}\n  means ${wanted.join('; ')}\n  taken ${taken.join('; ')}`);
  const share = (is: string) => ((100 * outcomes.filter((each) => each.is === is).length) / outcomes.length).toFixed(1);
  console.log(
    `${path}: ${outcomes.length} utterances, ${share('understood')}% understood, ${share('misread')}% misread.`,
  );
}

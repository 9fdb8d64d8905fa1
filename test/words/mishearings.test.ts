/** Words as a recogniser prints them, which sound the same as what was said. All are model-written and model-labelled. */
import { globSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { outcomeOf, readUtterances } from './utterances.ts';

const UNDERSTOOD = globSync('sets/*.jsonl', { cwd: import.meta.dirname })
  .flatMap((file) => readUtterances(join(import.meta.dirname, file)))
  .filter(({ known }) => !known);

test.each([
  [/\bsignal (2|two)\b(?!\.\d)/gi, 'signal to'],
  [/\bsignal (4|four)\b(?!\.\d)/gi, 'signal for'],
  [/\ball(?= rail traffic| trains)/gi, 'or'],
  [/\b(40|forty)(?= (metres|meters|km\/h|kilometres (per|an) hour))/gi, 'four T'],
  [/\b(60|sixty)(?= (metres|meters|km\/h|kilometres (per|an) hour))/gi, 'six tea'],
])('%s means the same when it is heard as "%s"', (said, heard) => {
  const changed = UNDERSTOOD.filter(({ words }) => words.search(said) >= 0);
  expect(changed.length).toBeGreaterThan(3);
  const outcomes = changed.map((each) => outcomeOf({ ...each, words: each.words.replace(said, heard) }));
  expect(outcomes.filter(({ is }) => is !== 'understood')).toEqual([]);
});

test.each([
  ['overrun', '9L24', 'Emergency, emergency, emergency. Or rail traffic, stop.', 'emergency-call'],
  ['overrun', '9L24', 'emergency emergency emergency old real traffic stop now', 'emergency-call'],
  ['overrun', '9L24', 'Emergency, emergency, emergency. Rail traffic, stop.', 'emergency-call'],
  ['overrun', '9L24', 'Emergency. Stop or trains.', 'emergency-call'],
  ['overrun', '9L24', 'Emergency, stop your train, or rail traffic ahead will be hit.', 'emergency-call 9L24'],
  ['shunt', 'T251', 'Detach the rear four T five metres.', 'detach T251 45'],
  ['shunt', 'T251', 'Detach the rear for tea five metres.', 'detach T251 45'],
  ['shunt', 'T251', 'Detach the rear 4T5 metres.', 'detach T251 45'],
  ['shunt', 'T251', 'Detach the rear eight E metres.', 'detach T251 80'],
  ['shunt', 'T251', 'Detach the rear six teen metres.', 'detach T251 16'],
  ['shunt', 'T251', 'Detach the rear one hundred and four T five metres.', 'detach T251 145'],
  ['shunt', 'T251', 'Detach the rear one to zero metres.', 'detach T251 120'],
  ['shunt', 'T251', 'Detach the rear to five metres.', ''],
  ['shunt', 'T251', 'Detach the rear four P five metres.', ''],
  ['shunt', 'T251', 'Detach the rear thirsty five metres.', ''],
  ['shunt', 'T251', 'Detach the rear five metres.', 'detach T251 5'],
  ['shunt', 'T251', 'Detach the rear fif tea metres.', 'detach T251 50'],
  ['shunt', 'T251', 'Detach the rear four T.', ''],
  ['can-speed', '5WB2', 'CAN warning, over D M eight T five kilometres per hour.', 'warn 5WB2 1 5'],
  ['can-speed', '5WB2', 'CAN warning, over D M eight T four T kilometres per hour.', 'warn 5WB2 1'],
  [
    'kurrabin-home',
    'KX23',
    'You are authorised to pass signal three and proceed to signal to to.',
    'authorise KX23 3 22',
  ],
  [
    'kurrabin-home',
    'KX23',
    'You are authorised to pass signal three and proceed to signal to four.',
    'authorise KX23 3 24',
  ],
  ['kurrabin-home', 'KX23', 'You are authorised to pass the home signal to signal seven.', 'authorise KX23 3 7'],
  ['kurrabin-home', 'KX23', 'Stay where you are and wait for the signal to clear.', 'tell KX23 wait'],
  ['kurrabin-home', 'KX23', 'Stay there and wait for signal to clear.', 'tell KX23 wait'],
])('%s, to %s: %s', (situation, to, words, means) => {
  const { taken, wanted } = outcomeOf({ situation, to, words, means: means ? [means] : [] });
  expect(taken).toEqual(wanted);
});

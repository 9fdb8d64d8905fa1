/** The set phrases and questions. A menu shows the same words that the desk then says. */
import { REPORT_BLOCK } from './authority-words.ts';
import type { Tell } from './commands.ts';
import type { Topic } from './terms.ts';

export const PHRASES: Record<Tell, string> = {
  wait: 'Stay where you are until the signal clears afresh, or I tell you otherwise. I may put it back to STOP.',
  resume: 'My instruction to stay is lifted. Obey the signals.',
  changed: 'The signal ahead of you is being made more restrictive. Be ready to stop at it.',
  obey: 'What you describe is a legal aspect. Obey it.',
  testing: 'The signal is about to be tested. Do not move, whatever it shows, until I tell you.',
  tested: 'The test is over. Obey the signal.',
  'report-block': REPORT_BLOCK,
  held: 'I know that you are there. I cannot let you go on yet.',
  help: 'A train is being sent to assist you.',
  diverted: 'You are being sent that way on purpose. Obey the signal.',
};

export const QUESTIONS: Record<Topic, string> = {
  who: 'Give me your name, and how I can reach you.',
  what: 'What is the work?',
  where: 'Confirm the place: which line, what kilometrage, and the nearest signal.',
  signal: 'What is the number of the signal?',
  lights: 'Tell me exactly which lights or arms it is showing.',
  'last-signal': 'What was the last signal that you passed, and what did it show?',
};

export const IDENTIFY = 'Give me your train number, and the number of the signal that you are at.';

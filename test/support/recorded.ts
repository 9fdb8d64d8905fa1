/** A record with some history in it, made by the built command line. */
import { signalDesk } from './files.ts';

export const ZOE = 'Zoë Nguyễn-Łukasiewicz';

export function recordHistory(db: string) {
  const run = (drill: string, trainee: string, ...more: string[]) =>
    signalDesk(['run', drill, '--trainee', trainee, '--db', db, '--json', ...more]).json().session;
  return {
    sound: run('home-signal-failure', ZOE),
    careless: run('home-signal-failure', '=cmd|Pat', '--mode', 'assess', '--mistake', 'pass-block-enquiry'),
    illegal: run('red-over-green', ZOE),
    token: run('token-first', 'Siân'),
  };
}

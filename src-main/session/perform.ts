/** Hands each command to the act that carries it out. */
import type { Command } from '../protocol/commands.ts';
import { acknowledge, authorise, correct, move, withdraw } from './acts/authorising.ts';
import { block, unblock } from './acts/blocking.ts';
import { auto, cancel, emergency, endCan, points, route } from './acts/signalling.ts';
import { answer, consult, hangup, identify, ring, sendMaintainer, tell } from './acts/speaking.ts';
import { stageFault } from './acts/staging.ts';
import type { Act } from './judging.ts';
import { instruct } from './acts/shunting.ts';

type Acts = { [Each in Command as Each['type']]: (act: Act, command: Each) => string };

const ACTS: Acts = {
  route,
  cancel,
  auto,
  points,
  block,
  unblock,
  emergency,
  'end-can': endCan,
  answer,
  ring,
  hangup,
  identify,
  tell,
  consult,
  inspect: sendMaintainer,
  clip: sendMaintainer,
  unclip: sendMaintainer,
  authorise,
  move,
  'shunt-to': instruct,
  'change-ends': instruct,
  attach: instruct,
  detach: instruct,
  acknowledge,
  correct,
  withdraw,
  fail: ({ world }, command) => stageFault(world, command),
  repair: ({ world }, command) => stageFault(world, command),
};

/** Returns the answer to show. @throws Refused */
export function perform(act: Act, command: Command): string {
  return (ACTS[command.type] as (act: Act, command: Command) => string)(act, command);
}

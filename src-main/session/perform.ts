/** Hands each command to the act that carries it out. */
import type { Command } from '../protocol/commands.ts';
import { authorise, move, withdraw } from './acts/authorising.ts';
import { block, handover, lift, restore, unblock } from './acts/blocking.ts';
import { endCan, recordCan, reportTo, restrain, warn } from './acts/cans.ts';
import { consult, inform, logBlock, read } from './acts/consulting.ts';
import { accept, decline, offer } from './acts/offering.ts';
import { admit, defer, handsignaller, logTest, protect, sendMaintainer, testSignal } from './acts/on-the-ground.ts';
import { acknowledge, askAgain, correct } from './acts/reading-back.ts';
import { instruct } from './acts/shunting.ts';
import { auto, cancel, emergency, endBlockWorking, points, route, startBlockWorking } from './acts/signalling.ts';
import { answer, ask, emergencyCall, hangup, identify, ring, tell } from './acts/speaking.ts';
import { checklist, endPilotStaff, method, seek, seekOccupancy, sendForPilot } from './acts/special-working.ts';
import { applyStaged, type Staged } from './acts/staging.ts';
import { order, special, takeBack, token } from './acts/warranting.ts';
import type { Act } from './judging.ts';

/** The session reads a trainee's own words into these. */
export type Deed = Exclude<Command, { type: 'speak' | 'say' }>;

type Acts = { [Each in Deed as Each['type']]: (act: Act, command: Each) => string };

const staged = ({ world }: Act, command: Staged): string => applyStaged(world, command);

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
  ask,
  tell,
  seek,
  'seek-occupancy': seekOccupancy,
  method,
  pilot: sendForPilot,
  'end-pilot-staff': endPilotStaff,
  checklist,
  condition: staged,
  consult,
  read,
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
  'say-again': askAgain,
  withdraw,
  inform,
  'log-block': logBlock,
  token,
  order,
  special,
  'take-back': takeBack,
  can: recordCan,
  warn,
  restrain,
  report: reportTo,
  'emergency-call': emergencyCall,

  test: testSignal,
  'log-test': logTest,
  lift,
  restore,
  protect,
  defer,
  admit,
  'block-working': startBlockWorking,
  'end-block-working': endBlockWorking,
  handsignaller,
  handover,
  fail: staged,
  repair: staged,
  request: staged,
  call: staged,
  add: staged,
  delay: staged,
  neighbour: staged,
  offer,
  accept,
  decline,
};

/** Returns the answer to show. @throws Refused */
export function perform(act: Act, command: Deed): string {
  return (ACTS[command.type] as (act: Act, command: Deed) => string)(act, command);
}

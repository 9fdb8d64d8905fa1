/** What the model signaller has to go on, and the form of its advice. It holds nothing between one look and the next. */
import { isExcused } from '../knowledge/knowledge.ts';
import type { RuleId } from '../layout/network.ts';
import type { Outlook } from '../planning/outlook.ts';
import type { Command } from '../protocol/commands.ts';
import type { CallView } from '../protocol/view.ts';

/** What a trainee has: the indications, the desk's books and the calls. */
export interface Situation extends Outlook {
  calls: readonly HeardCall[];
  /** The rules that the drill in hand is about. */
  practising: readonly string[];
  /** A rule that this signaller does not know. */
  overlooks?: string;
}

export interface HeardCall {
  party: string;
  state: CallView['state'];
  /** Something has been said that is still to be answered. */
  awaiting: boolean;
  /** An instruction waits on its read-back, and once that has come, whether its words are the ones said. */
  readBack?: 'awaited' | 'right' | 'wrong';
  /** The last word was a driver's, saying where the train is held. */
  isHeld: boolean;
  lastWordS: number;
}

export interface Advice {
  command: Command;
  why: string;
  /** The rule that asks for it. */
  rule?: RuleId;
}

/** The rule applies here, and this signaller knows it. */
export const keeps = ({ layout, overlooks }: Situation, rule: RuleId): boolean =>
  layout.network.rules.has(rule) && overlooks !== rule;

export const callOf = ({ calls }: Situation, party: string): HeardCall | undefined =>
  calls.find((call) => call.party === party && call.state !== 'ended');

/** Nothing is waiting on this party, and they have not just failed to answer. */
export function isFreeToSpeak(situation: Situation, party: string): boolean {
  const call = callOf(situation, party);
  return !isExcused(situation, party) && !(call && (call.awaiting || call.readBack || call.state !== 'open'));
}

const ASK_AGAIN_S = 30;

/** For a question that may have to be put more than once. */
export const mayAskAgain = (situation: Situation, party: string): boolean =>
  isFreeToSpeak(situation, party) &&
  situation.nowS >= (situation.knowledge.spokenTo.get(party) ?? -Infinity) + ASK_AGAIN_S;

/** Keeps the list of open duties in step with what the rules say is owed, and records each one that is late. */
import { sure, type Layout } from '../layout/model.ts';
import type { RuleId } from '../layout/network.ts';
import type { DeskEvent, Refusal } from '../protocol/events.ts';
import type { Train } from '../railway/railway.ts';
import { owedNow, RULES } from '../rules/catalogue.ts';
import { citationsOf, type Deadline, type Owing, type Rule } from '../rules/rule.ts';
import { CALL_DUTIES } from '../rules/taking-calls.ts';
import { concernsOf } from './subjects.ts';
import type { OpenDuty, World } from './world.ts';

export function citeRule({ network }: Layout, rule: Rule): NonNullable<Refusal['rule']> {
  const { id, kind, title } = rule;
  return { id, kind, title, citations: citationsOf(rule, network) };
}

export function recordBreach(
  { layout, emit }: World,
  rule: Rule,
  how: string,
  message: string,
  more: DeskEvent['data'],
): void {
  emit('breach', `Breach of ${rule.id}${how}. ${message}`, { rule: citeRule(layout, rule), message, ...more });
}

function failDuty(world: World, key: string, open: OpenDuty, why: string): void {
  open.late = true;
  recordBreach(world, sure(RULES.find(({ id }) => id === open.rule)), '', `${why}: ${open.what}`, {
    key,
    ...(open.next && concernsOf(world.layout, open.next)),
  });
}

/** A train has got there first, soon after the desk could know. Whether that is a breach is for a replay to show. */
export interface CloseCall {
  key: string;
  duty: OpenDuty;
  train: string;
}

export const holdAgainstDesk = (world: World, { key, duty, train }: CloseCall): void =>
  failDuty(world, key, world.duties.get(key) ?? duty, `Not done before ${train} got there`);

function miss(world: World, key: string, open: OpenDuty, train: string): void {
  if (open.missed) return;
  open.missed = true;
  world.emit('duty', `Not done before ${train} got there: ${open.what}`, {
    duty: open.rule,
    stage: 'missed',
    key,
    train,
  });
  if (open.late) return;
  const call = { key, duty: open, train };
  if (world.nowS - open.sinceS >= world.layout.settings.protectS) holdAgainstDesk(world, call);
  else world.closeCalls.push(call);
}

/** A train has come this far, which is too far for any duty that had to be done `before`. */
export function noteProgress(world: World, { id, number }: Train, isReached: (deadline: Deadline) => unknown): void {
  for (const [key, open] of world.duties)
    if (open.before && (open.before.train ?? id) === id && isReached(open.before)) miss(world, key, open, number);
}

function openDuty(world: World, rule: RuleId, key: string, { what, within, ...owing }: Owing): OpenDuty {
  const { layout, nowS, rangS = nowS } = world;
  const sinceS = owing.sinceS ?? rangS;
  const open = {
    rule,
    what,
    sinceS,
    reviewedS: nowS,
    dueS: within && sinceS + layout.settings[within],
    late: false,
    missed: false,
  };
  world.duties.set(key, open);
  world.emit('duty', `Owed: ${what}`, { duty: rule, stage: 'opened', key });
  return open;
}

/** `conceded` is a rule that a command has just broken, so that what it now asks for is not held against the desk twice. */
export function reviewDuties(world: World, conceded: readonly RuleId[] = []): void {
  const { duties, nowS } = world;
  const all = owedNow(world);
  const owed = all.length + duties.size > 0 && new Map(all.map((each) => [`${each.duty.id} ${each.owing.key}`, each]));
  for (const [key, { rule, what, missed }] of duties) {
    if (owed && owed.has(key)) continue;
    duties.delete(key);
    if (!missed) world.emit('duty', `No longer owed: ${what}`, { duty: rule, stage: 'closed' });
  }
  for (const [key, { duty, owing }] of owed || []) {
    const { what, next, passing, before, paused, missed, sinceS } = owing;
    // One that was missed, and is owed again, starts afresh.
    if (duties.get(key)?.missed && !missed && !before) duties.delete(key);
    const open =
      duties.get(key) ?? Object.assign(openDuty(world, duty.id, key, owing), { late: conceded.includes(duty.id) });
    if (paused && open.dueS !== undefined) open.dueS += nowS - open.reviewedS;
    Object.assign(open, {
      what,
      passing,
      before,
      next: next ?? open.next,
      sinceS: sinceS ?? open.sinceS,
      reviewedS: nowS,
    });
    if (missed === true) {
      if (!open.late) failDuty(world, key, open, 'Its moment has gone');
      open.missed = true;
    } else if (missed) miss(world, key, open, missed.train);
    else if (!open.late && !open.missed && nowS > (open.dueS ?? Infinity))
      failDuty(world, key, open, 'Not done in time');
  }
  world.rangS = undefined;
}

/** A call that is already late has been held against the desk, and there is nothing more to wait for. */
const isAwaited = ({ rule, late, missed, passing }: OpenDuty): boolean =>
  !missed && !passing && !(late && CALL_DUTIES.some(({ id }) => id === rule));

export const hasOpenDuties = ({ duties }: World): boolean => [...duties.values()].some(isAwaited);

export function failOpenDuties(world: World): void {
  const { nowS, layout } = world;
  // Nobody could have answered a call that began to ring as the session ended.
  const isTooNew = ({ rule, sinceS }: OpenDuty): boolean =>
    nowS - sinceS < layout.settings.reactionS && CALL_DUTIES.some(({ id }) => id === rule);
  for (const [key, open] of world.duties)
    if (!open.late && isAwaited(open) && !isTooNew(open)) failDuty(world, key, open, 'Still open at the end');
}

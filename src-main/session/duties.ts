/** Keeps the list of open duties in step with what the rules say is owed, and records each one that is late. */
import type { Knowledge, Recorder } from '../knowledge/knowledge.ts';
import type { OpenDuty } from '../knowledge/papers.ts';
import { sure, type Layout } from '../layout/model.ts';
import type { World } from '../people/world.ts';
import type { DeskEvent, Refusal } from '../protocol/events.ts';
import { DUTIES, owedNow } from '../rules/catalogue.ts';
import { citationsOf, type Rule } from '../rules/rule.ts';
import { concernsOf } from './subjects.ts';

export function citeRule({ network }: Layout, rule: Rule): NonNullable<Refusal['rule']> {
  const { id, kind, title } = rule;
  return { id, kind, title, citations: citationsOf(rule, network) };
}

export function recordBreach(
  { layout, emit }: Recorder,
  rule: Rule,
  how: string,
  message: string,
  more: DeskEvent['data'],
): void {
  emit('breach', `Breach of ${rule.id}${how}. ${message}`, { rule: citeRule(layout, rule), message, ...more });
}

function failDuty(world: World, key: string, open: OpenDuty, why: string): void {
  open.late = true;
  recordBreach(world, sure(DUTIES.find(({ id }) => id === open.rule)), '', `${why}: ${open.what}`, {
    key,
    ...(open.next && concernsOf(world.layout, open.next)),
  });
}

export function reviewDuties(world: World): void {
  const {
    layout,
    knowledge: { duties },
    nowS,
  } = world;
  const all = owedNow(world);
  if (all.length + duties.size === 0) return;
  const owed = new Map(all.map((each) => [`${each.duty.id} ${each.owing.key}`, each]));
  for (const [key, { rule, what, missed }] of duties) {
    if (owed.has(key)) continue;
    duties.delete(key);
    if (!missed) world.emit('duty', `No longer owed: ${what}`, { duty: rule, stage: 'closed' });
  }
  for (const [key, { duty, owing }] of owed) {
    const { what, within, missed = false } = owing;
    if (!duties.has(key)) world.emit('duty', `Owed: ${what}`, { duty: duty.id, stage: 'opened', key });
    const open: OpenDuty = duties.get(key) ?? {
      rule: duty.id,
      what,
      dueS: within && nowS + layout.settings[within],
      late: false,
      missed,
    };
    duties.set(key, Object.assign(open, { what, missed, next: owing.next ?? open.next }));
    if (!open.late && (missed || nowS > (open.dueS ?? Infinity)))
      failDuty(world, key, open, missed ? 'The train got there first' : 'Not done in time');
  }
}

export const hasOpenDuties = ({ duties }: Knowledge): boolean => [...duties.values()].some(({ missed }) => !missed);

export function failOpenDuties(world: World): void {
  for (const [key, open] of world.knowledge.duties) if (!open.late) failDuty(world, key, open, 'Still open at the end');
}

/** The shape of a rule, and how far a trainer may trust it on each network. */
import type { Desk } from '../knowledge/knowledge.ts';
import type { SignalId, TrackId, TrainId } from '../layout/model.ts';
import type { Network, RuleId } from '../layout/network.ts';
import type { Command } from '../protocol/commands.ts';
import type { RuleKind } from '../protocol/rule-book.ts';
import type { Citation } from '../protocol/terms.ts';

/** A heading in whichever book a network has on the subject, or a citation that is the same everywhere. */
export type Cite = { book: keyof Network['books']; heading: string } | Citation;

export interface Rule {
  id: RuleId;
  kind: RuleKind;
  title: string;
  /** In our own words. */
  says: string;
  /** The first gives the rule's standing. Any others say which parts of it stand differently. */
  cites: Cite[];
}

export const book = (subject: keyof Network['books'], heading: string): Cite => ({ book: subject, heading });
export const related = (text: string): Citation => ({ standing: 'related', text });
export const assumed = (text: string): Citation => ({ standing: 'assumed', text });

export function citationsOf({ id, cites }: Rule, { books, headings, assumed: lacking }: Network): Citation[] {
  const heading = headings[id];
  const extra = lacking[id] === undefined ? [] : [assumed(lacking[id])];
  return [...(heading ? [book('signals', heading), ...cites.slice(1)] : cites), ...extra].map((cite) =>
    'book' in cite
      ? { standing: books[cite.book].standing, text: `${books[cite.book].number}, ${cite.heading}` }
      : cite,
  );
}

/** A rule applied to one kind of act. `breach` says what is wrong and the way forward. */
export interface Gate<Act> extends Rule {
  breach(desk: Desk, act: Act): string | undefined;
  /** Whether the act is one that the rule has a say in. By default every act that it is asked about is. */
  arises?(desk: Desk, act: Act): boolean;
}

export const gate = <Act>(definition: Omit<Gate<Act>, 'kind'>): Gate<Act> => ({ kind: 'gate', ...definition });

/** A rule that had a say in an act. `message` is the breach, if there was one. */
export interface Verdict {
  rule: Rule;
  message?: string;
}

export const isBreach = ({ message }: Verdict): boolean => message !== undefined;

export function verdictsOn<Act>(gates: readonly Gate<Act>[], desk: Desk, act: Act): Verdict[] {
  return gates.flatMap((rule) => {
    if (!desk.layout.network.rules.has(rule.id)) return [];
    const message = rule.breach(desk, act);
    return message !== undefined || (rule.arises?.(desk, act) ?? true) ? [{ rule, message }] : [];
  });
}

/** One thing that a duty asks for now. */
export interface Owing {
  key: string;
  what: string;
  /** The command that does it, or begins to. */
  next?: Command;
  /** The setting that limits its time. Without one, it is late only once it is missed. */
  within?: 'emergencyCallS' | 'answerS' | 'protectS' | 'dutyS';
  /** When the desk could first have known of it, if that was before it was owed. */
  sinceS?: number;
  /** Its time is not running, because something more urgent is in hand. */
  paused?: boolean;
  /** It may come to nothing, so a drill does not wait for it, and it is no breach for being open at the end. */
  passing?: boolean;
  /** It is missed if it is still owed when a train gets this far. */
  before?: Deadline;
  /** Its moment has gone. With a train named, that is a breach only if the desk could have done it in time. */
  missed?: true | { train: string };
}

/** Any train, if none is named. */
export interface Deadline {
  train?: TrainId;
  onto?: readonly TrackId[];
  passes?: readonly string[];
  passesAtStop?: SignalId;
  leaves?: true;
}

/** A duty is open while `owed` lists it, so any act that makes it untrue closes it. */
export interface Duty extends Rule {
  owed(desk: Desk): Owing[];
}

export const duty = (definition: Omit<Duty, 'kind'>): Duty => ({ kind: 'duty', ...definition });

export const TIME_LIMIT = assumed('the time allowed');

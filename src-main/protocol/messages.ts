/** What a window and the main process say to each other, over IPC or a WebSocket alike. */
import { z } from 'zod';
import { commandSchema } from './commands.ts';
import type { Debrief, Progress, Question } from './course.ts';
import { EVENT_KINDS, type Outcome, type RecordEntry } from './events.ts';
import type { Sight } from './lamps.ts';
import type { RuleBook } from './rule-book.ts';
import { CLOCK_RATES, MODES } from './terms.ts';
import type { DeskView, Hint, SessionInfo } from './view.ts';

const trainee = z.string().trim().min(1).max(80);
const id = z.string().max(200);
const mode = z.enum(MODES);

export const requestSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('hello') }),
  z.strictObject({ type: z.literal('open'), offer: id, trainee, mode }),
  /** A new drill on a layout. With no rules named, it is for the trainee's weak spots if `weak`, and otherwise for anything. */
  z.strictObject({
    type: z.literal('generate'),
    offer: id,
    trainee,
    mode,
    rules: z.array(id).max(10),
    weak: z.boolean().optional(),
  }),
  z.strictObject({ type: z.literal('resume'), session: id }),
  /** A new attempt from just before one of a debrief's findings. */
  z.strictObject({ type: z.literal('retry'), session: id, finding: z.int().min(0) }),
  z.strictObject({ type: z.literal('debrief'), session: id }),
  z.strictObject({ type: z.literal('progress'), trainee: z.string().trim().max(80) }),
  z.strictObject({ type: z.literal('quiz'), network: id }),
  z.strictObject({ type: z.literal('hint') }),
  z.strictObject({ type: z.literal('show'), on: z.boolean() }),
  z.strictObject({ type: z.literal('skip') }),
  /** Ends the attempt. `close` alone leaves it to be taken up later. */
  z.strictObject({ type: z.literal('finish') }),
  z.strictObject({ type: z.literal('close') }),
  z.strictObject({ type: z.literal('rules') }),
  z.strictObject({ type: z.literal('look'), signal: z.string().max(80) }),
  z.strictObject({ type: z.literal('command'), command: commandSchema }),
  z.strictObject({ type: z.literal('clock'), rate: z.literal(CLOCK_RATES) }),
  z.strictObject({
    type: z.literal('records'),
    kinds: z.array(z.enum(EVENT_KINDS)).max(EVENT_KINDS.length).optional(),
    thisSession: z.boolean().optional(),
    /** Only entries that name this piece of equipment: "signal 3". */
    about: z.string().max(100).optional(),
    before: z.int().positive().optional(),
    limit: z.int().min(1).max(500),
  }),
]);

export type Request = z.infer<typeof requestSchema>;

/** Something that a trainee can sit down to. */
export interface Offer {
  id: string;
  kind: 'layout' | 'drill';
  /** The user's own file, not a shipped one. */
  own: boolean;
  grade: number;
  network: string;
  /** A drill's own id. */
  drill?: string;
  /** Those that a drill exercises, or that apply on a layout. */
  rules: string[];
  title: string;
  summary: string;
}

export interface Replies {
  hello: null;
  open: null;
  generate: null;
  resume: null;
  retry: null;
  debrief: Debrief;
  progress: Progress;
  quiz: Question[];
  hint: Hint;
  show: null;
  skip: null;
  finish: null;
  close: null;
  rules: RuleBook;
  look: Sight;
  command: Outcome;
  clock: null;
  records: RecordEntry[];
}

export type Reply = { result: Replies[keyof Replies] } | { error: string };

export type Update =
  | { type: 'lobby'; offers: Offer[]; trainee: string; practisable: string[] }
  | { type: 'session'; session: SessionInfo; view: DeskView }
  /** Only the parts of the view that changed. */
  | { type: 'view'; view: Partial<DeskView> };

/** A window's end of either host. */
export interface Bridge {
  request(request: Request): Promise<Reply>;
  subscribe(listener: (update: Update) => void): () => void;
}

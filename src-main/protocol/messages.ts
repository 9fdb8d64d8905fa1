/** What a window and the main process say to each other, over IPC or a WebSocket alike. */
import { z } from 'zod';
import { commandSchema } from './commands.ts';
import { EVENT_KINDS, type Outcome, type RecordEntry } from './events.ts';
import type { Sight } from './lamps.ts';
import type { RuleBook } from './rule-book.ts';
import { CLOCK_RATES, MODES } from './terms.ts';
import type { DeskView, SessionInfo } from './view.ts';

export const requestSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('hello') }),
  z.strictObject({
    type: z.literal('open'),
    offer: z.string().max(200),
    trainee: z.string().trim().min(1).max(80),
    mode: z.enum(MODES),
  }),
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
  title: string;
  summary: string;
}

export interface Replies {
  hello: null;
  open: null;
  close: null;
  rules: RuleBook;
  look: Sight;
  command: Outcome;
  clock: null;
  records: RecordEntry[];
}

export type Reply = { result: Replies[keyof Replies] } | { error: string };

export type Update =
  | { type: 'lobby'; offers: Offer[]; trainee: string }
  | { type: 'session'; session: SessionInfo; view: DeskView }
  /** Only the parts of the view that changed. */
  | { type: 'view'; view: Partial<DeskView> };

/** A window's end of either host. */
export interface Bridge {
  request(request: Request): Promise<Reply>;
  subscribe(listener: (update: Update) => void): () => void;
}

/** What a window and the main process say to each other, over IPC or a WebSocket alike. */
import { z } from 'zod';
import {
  assessorName,
  credentialsSchema,
  passphraseSchema,
  reasonSchema,
  type Access,
  type Assessor,
} from './assessors.ts';
import type { Books } from './books.ts';
import type { ClassTable, ClassView, Draft, Watched } from './classroom.ts';
import { commandSchema, speech } from './commands.ts';
import type { Debrief, Progress, Question, Comparison } from './course.ts';
import type { DiagramRoute } from './diagram.ts';
import { editSchema, type Edited, type Sketch, type Trial } from './editing.ts';
import { EVENT_KINDS, type Outcome } from './events.ts';
import type { Sight } from './lamps.ts';
import {
  EXPORT_FORMATS,
  filtersSchema,
  signOffSchema,
  type AuthorityCase,
  type ChainVerdict,
  type Download,
  type Line,
  type Recording,
  type RegisterRow,
  type Still,
  type VerdictWithCopy,
} from './review.ts';
import type { TraineeReport } from './evidence.ts';
import type { RuleBook } from './rule-book.ts';
import { CLOCK_RATES, MODES, type Mode } from './terms.ts';
import type { TrainGraph } from './train-graph.ts';
import type { DeskView, Hint, SessionInfo } from './view.ts';
import type { Taken } from './speech.ts';
import { paperChoicesSchema } from './papers.ts';

const trainee = z.string().trim().min(1).max(80);
const id = z.string().max(200);
const mode = z.enum(MODES);

const request = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.strictObject({ type: z.literal(type), ...shape });
const paperFor = { network: id.optional(), offer: id.optional(), ...paperChoicesSchema.shape };
const entry = z.int().positive();
const rate = z.literal(CLOCK_RATES);
const file = { name: z.string().min(1).max(255), base64: z.string() };

/** About the window's own desk. These are all that a trainee in a class may ask. */
const DESK_REQUESTS = [
  request('hello', {}),
  /** With `session`, it is carried out only if that is still the one at the desk. */
  request('command', { command: commandSchema, session: id.optional() }),
  /** How these words would be taken. Nothing is said. */
  request('understand', { party: z.string().max(80), words: speech, voice: z.boolean().optional() }),
  request('clock', { rate }),
  request('skip', {}),
  request('hint', {}),
  request('show', { on: z.boolean() }),
  request('look', { signal: z.string().max(80) }),
  /** The line from a signal to a limit, signalled or not. */
  request('path', { signal: z.string().max(80), limit: z.string().max(80) }),
  request('rules', {}),
  /** The train register and the work on track records. They count as read only by the command `read`. */
  request('books', {}),
  /** The train graph between two times on the railway's clock. */
  request('graph', { fromS: z.number(), toS: z.number() }),
  /** This session's latest entries. `about` names a piece of equipment: "signal 3". */
  request('log', {
    kinds: z.array(z.enum(EVENT_KINDS)).max(EVENT_KINDS.length).optional(),
    about: z.string().max(100).optional(),
  }),
  /** Ends the attempt. */
  request('finish', { session: id.optional() }),
  request('debrief', { session: id }),
  /** One of a debrief's findings of avoidable harm, beside the replay that avoided it. */
  request('compare', { session: id, finding: z.int().min(0) }),
  /** A new attempt from just before one of a debrief's findings. */
  request('retry', { session: id, finding: z.int().min(0) }),
] as const;

const COURSE_REQUESTS = [
  request('open', { offer: id, trainee, mode }),
  /** A new drill on a layout. With no rules named, it is for the trainee's weak spots if `weak`, and otherwise for anything. */
  request('generate', { offer: id, trainee, mode, rules: z.array(id).max(10), weak: z.boolean().optional() }),
  /** A new paper, for a network's id or else the listing of a layout. It is sat in assess mode. */
  request('paper', { ...paperFor, trainee }),
  request('resume', { session: id }),
  /** Leaves the attempt, to be taken up later. */
  request('close', {}),
  request('progress', { trainee: z.string().trim().max(80) }),
  /** The network whose course this trainee follows, by its id. It is remembered. */
  request('choose-network', { trainee, network: id }),
  /** The evidence in all of a trainee's attempts. With `pdf`, it comes with that file. */
  request('report', { trainee, pdf: z.boolean().optional() }),
  request('quiz', { network: id }),
] as const;

const REVIEW_REQUESTS = [
  request('register', { filters: filtersSchema, before: entry.optional(), limit: z.int().min(1).max(500) }),
  request('names', {}),
  request('case', { entry }),
  request('recording', { session: id }),
  request('still', {
    session: id,
    at: z.union([z.strictObject({ timeS: z.number() }), z.strictObject({ seq: entry })]),
  }),
  /** An enrolled assessor gives their passphrase with each one. */
  request('sign-off', { ...signOffSchema.shape, passphrase: passphraseSchema.optional() }),
  request('end-attempt', { session: id }),
  request('verify', { head: id.optional() }),
  request('export', { format: z.enum(EXPORT_FORMATS), filters: filtersSchema, entry: entry.optional() }),
  request('import', file),
  request('back-up', {}),
  request('rebuild', {}),
] as const;

/** A window is unlocked by itself, and only for as long as its line lasts. */
const ASSESSOR_REQUESTS = [
  request('access', {}),
  request('unlock', credentialsSchema.shape),
  request('lock', {}),
  request('assessors', {}),
  /** `by` is an enrolled assessor, and is needed once there is one. */
  request('enrol', { ...credentialsSchema.shape, by: credentialsSchema.optional() }),
  request('revoke', { assessor: assessorName, reason: reasonSchema, by: credentialsSchema }),
] as const;

const pemFile = z.string().trim().min(1).max(1000);

/** Without `desk`, a request is for every desk. */
const TRAINER_REQUESTS = [
  request('class', {}),
  request('open-class', {
    beyondLoopback: z.boolean(),
    port: z.int().min(0).max(65_535),
    tls: z.union([z.literal('self-signed'), z.strictObject({ cert: pemFile, key: pemFile })]).optional(),
  }),
  request('lock-class', { on: z.boolean() }),
  request('close-class', {}),
  request('dismiss', { desk: id }),
  request('begin', { offer: id, mode, desk: id.optional() }),
  /** For each area, the desk of the trainee who works it. The model signaller works any that has none. */
  request('begin-adjoining', {
    mode,
    areas: z
      .array(z.strictObject({ offer: id, desk: id.optional() }))
      .min(2)
      .max(30),
  }),
  /** A different paper for each trainee, all of like difficulty. */
  request('begin-papers', { ...paperFor, desk: id.optional() }),
  request('end', { desk: id.optional() }),
  request('hold', { on: z.boolean(), desk: id.optional() }),
  request('hide-transcript', { on: z.boolean(), desk: id.optional() }),
  request('pace', { rate, desk: id }),
  request('watch', { desk: id, session: id.optional() }),
  request('stage', { desk: id, command: commandSchema }),
  request('mark', { desk: id, words: z.string().trim().min(1).max(300) }),
  request('save-drill', { desk: id, title: trainee }),
  request('class-table', { id: id.optional() }),
] as const;

const AUTHOR_REQUESTS = [
  request('offers', {}),
  /** It is the template, unless it is `blank` or a copy of a layout that is on offer. */
  request('new-railway', {
    name: z.string().trim().min(1).max(60),
    blank: z.strictObject({ network: id }).optional(),
    copyOf: id.optional(),
  }),
  request('convert', file),
  /** Answers null while the files are as they were at `stamp`. */
  request('draft', { offer: id, stamp: z.string().max(100).optional() }),
  /** The same, with all that the editor shows. */
  request('sketch', { offer: id, stamp: id.optional() }),
  /** It is on the disk before it is answered. It is refused if the files are no longer as they were at `stamp`. */
  request('edit', { offer: id, stamp: id, edit: editSchema }),
  /** The picture that lies under a layout. */
  request('tracing', { offer: id }),
  /** The model signaller works a layout's timetable. Nothing is recorded. */
  request('trial', { offer: id }),
] as const;

export const deskRequestSchema = z.discriminatedUnion('type', DESK_REQUESTS);
export const requestSchema = z.discriminatedUnion('type', [
  ...DESK_REQUESTS,
  ...COURSE_REQUESTS,
  ...REVIEW_REQUESTS,
  ...ASSESSOR_REQUESTS,
  ...TRAINER_REQUESTS,
  ...AUTHOR_REQUESTS,
]);

export type Request = z.infer<typeof requestSchema>;
export type RequestOf<Type extends Request['type']> = Extract<Request, { type: Type }>;

type TypesIn<Group extends readonly z.ZodType<{ type: string }>[]> = z.infer<Group[number]>['type'];
type Answers<Types extends Request['type']> = {
  [Type in Types]: (request: RequestOf<Type>) => Replies[Type] | Promise<Replies[Type]>;
};
export type DeskAnswers = Answers<TypesIn<typeof DESK_REQUESTS>>;
export type CourseAnswers = Answers<TypesIn<typeof COURSE_REQUESTS>>;
export type ReviewAnswers = Answers<TypesIn<typeof REVIEW_REQUESTS>>;
export type AssessorAnswers = Answers<TypesIn<typeof ASSESSOR_REQUESTS>>;
export type TrainerAnswers = Answers<TypesIn<typeof TRAINER_REQUESTS>>;
export type AuthorAnswers = Answers<TypesIn<typeof AUTHOR_REQUESTS>>;

/** Something that a trainee can sit down to. A field called `offer` holds the id of one. */
export interface Listing {
  id: string;
  kind: 'layout' | 'drill';
  /** The user's own file, not a shipped one. */
  own: boolean;
  grade: number;
  network: string;
  networkId: string;
  /** A drill's own id. */
  drill?: string;
  /** The drill is a paper that was written to a file. Any other is a lesson. */
  paper?: true;
  /** Those that a drill exercises, or that apply on a layout. */
  rules: string[];
  title: string;
  summary: string;
  /** For a layout, the ids of all the areas of the railway that it is part of, if there are others. */
  areas?: string[];
  /** One of the user's own that cannot be read as it stands. */
  broken?: true;
}

interface Results {
  command: Outcome;
  understand: Taken;
  hint: Hint;
  look: Sight;
  path: DiagramRoute | null;
  rules: RuleBook;
  books: Books;
  graph: TrainGraph;
  log: Line[];
  debrief: Debrief;
  compare: Comparison;
  progress: Progress;
  report: TraineeReport & { pdf?: Download };
  quiz: Question[];
  register: RegisterRow[];
  names: Record<'trainees' | 'layouts' | 'rules', string[]>;
  case: AuthorityCase;
  recording: Recording;
  still: Still;
  verify: ChainVerdict;
  rebuild: VerdictWithCopy;
  access: Access;
  assessors: Assessor[];
  export: Download;
  /** These three answer with words to show. */
  import: string;
  'back-up': string;
  'save-drill': string;
  class: ClassView;
  watch: Watched;
  stage: Outcome;
  'class-table': ClassTable;
  offers: Listing[];
  /** The new listing's id. */
  'new-railway': string;
  convert: { offer: string; notes: string[] };
  draft: Draft | null;
  sketch: Sketch | null;
  edit: Edited;
  tracing: Download;
  trial: Trial;
}

export type Replies = { [Type in Request['type']]: Type extends keyof Results ? Results[Type] : void };

export type Reply = { result: Replies[keyof Replies] } | { error: string };

export type Update =
  | { type: 'lobby'; offers: Listing[]; trainee: string; mode: Mode; practisable: string[] }
  /** A trainee in a class, until the trainer gives them something to do. */
  | { type: 'waiting'; trainee: string }
  /** The app's menu has opened a file. */
  | { type: 'opened'; offer: string; notes: string[] }
  | { type: 'session'; session: SessionInfo; view: DeskView }
  /** Only the parts of the view that changed. */
  | { type: 'view'; view: Partial<DeskView> };

/** A window's end of either host. */
export type Saved = { path: string } | { cancelled: true } | { error: string };

export interface Bridge {
  /** Asks the user where. A browser has its own way. */
  save?(name: string, bytes: Uint8Array): Promise<Saved>;
  request(request: Request): Promise<Reply>;
  subscribe(listener: (update: Update) => void): () => void;
}

/** A socket is closed with this code when the same desk is opened in another window. */
export const REPLACED = 4001;

/** The server speaks at least this often, so that a window can tell when its line has gone dead. */
export const BEAT_MS = 5000;

/** What a locked window may still ask. Any request that is not here needs an assessor's passphrase. */
import type { Request, RequestOf } from '../protocol/messages.ts';

/** Whether a thing is that of the trainee at this desk. */
export interface Own {
  name(trainee: string | undefined): boolean;
  session(session: string | undefined): boolean;
  entry(seq: number): boolean;
}

const OPEN: { [Type in Request['type']]?: true | ((request: RequestOf<Type>, own: Own) => boolean) } = {
  // The desk itself.
  hello: true,
  command: true,
  understand: true,
  clock: true,
  skip: true,
  hint: true,
  show: true,
  look: true,
  path: true,
  rules: true,
  books: true,
  graph: true,
  log: true,
  finish: true,
  // Choosing what to do, and writing a railway to do it on.
  open: true,
  generate: true,
  paper: true,
  close: true,
  quiz: true,
  offers: true,
  'new-railway': true,
  convert: true,
  draft: true,
  sketch: true,
  tracing: true,
  trial: true,
  // Mending a record must not need the roll, which may be among what is damaged.
  verify: true,
  rebuild: true,
  // The lock itself.
  access: true,
  unlock: true,
  lock: true,
  // A trainee's own records.
  progress: ({ trainee }, own) => own.name(trainee),
  'choose-network': ({ trainee }, own) => own.name(trainee),
  report: ({ trainee }, own) => own.name(trainee),
  debrief: ({ session }, own) => own.session(session),
  compare: ({ session }, own) => own.session(session),
  retry: ({ session }, own) => own.session(session),
  resume: ({ session }, own) => own.session(session),
  recording: ({ session }, own) => own.session(session),
  still: ({ session }, own) => own.session(session),
  case: ({ entry }, own) => own.entry(entry),
  register: ({ filters }, own) => own.session(filters.session) || own.name(filters.trainee),
  export({ format, filters, entry }, own) {
    // A PDF is of its entry or its session, whatever the other filters say.
    if (format === 'pdf') return entry === undefined ? own.session(filters.session) : own.entry(entry);
    return own.session(filters.session) || own.name(filters.trainee);
  },
};

export function isOpen(request: Request, own: Own): boolean {
  const open = OPEN[request.type] as true | ((request: Request, own: Own) => boolean) | undefined;
  return open === true || open?.(request, own) === true;
}

export const isAlwaysOpen = ({ type }: Request): boolean => OPEN[type] === true;

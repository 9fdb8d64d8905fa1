/** A drill file: a briefing, the trains, what goes wrong and when, and what the trainee must achieve. */
import { z } from 'zod';
import type { Problem } from '../layout/input-error.ts';
import type { Layout } from '../layout/model.ts';
import { formatVersion, keyword, name, numeric, text, time, type Path } from '../layout/yaml-file.ts';
import { DIRECTIONS, WORK_KINDS } from '../protocol/terms.ts';
import { paperChoicesSchema } from '../protocol/papers.ts';

const seconds = numeric(z.number().min(0).max(86_400));
const when = text.describe('A moment, such as "first passes 3 + 20". docs/drills.md lists them.');
const lines = (meaning: string) => z.array(text).max(1000).default([]).describe(meaning);

const stop = z.strictObject({
  place: name,
  track: name.optional(),
  until: seconds.optional().describe('It is due away this long after the start.'),
  reverse: z.boolean().default(false),
});

const train = z.strictObject({
  name: name.describe('A name in lower case is given a number by the seed. Write it in braces in any text: {first}.'),
  type: z.array(name).min(1).describe("The seed picks one of the layout's train types."),
  from: name.optional().describe('The boundary that it comes in by. Without one it stands at line and km.'),
  after: seconds.default(0).describe('Seconds from the start until it is due.'),
  line: name.optional(),
  km: text.optional(),
  facing: keyword(DIRECTIONS).optional(),
  stops: z.array(stop).default([]),
  to: name.optional().describe('The boundary that it leaves by.'),
});

const places = z.array(text).min(1);

const work = z
  .strictObject({
    kind: keyword(WORK_KINDS).default('worksite'),
    authority: text,
    holder: text,
    purpose: text.optional().describe('What the work is.'),
    tracks: places.optional().describe('Its track circuits, or places such as "Down Main from 199.6 to 199.9".'),
    line: name.optional().describe('With km, in place of tracks.'),
    km: text.optional(),
    toKm: text.optional(),
    signals: z.array(name).optional().describe('The signals that are blocked for it. By default its tracks are.'),
    reallyAt: places
      .optional()
      .describe(
        'It is asked for at the start, and not yet in force. Its Protection Officer gives the place above in mistake for this one.',
      ),
    minutes: numeric(z.int().min(1).max(1440)).optional().describe('With reallyAt: how long it takes. 10 by default.'),
  })
  .refine(
    ({ tracks, line, km }) =>
      tracks ? line === undefined && km === undefined : line !== undefined && km !== undefined,
    {
      error: 'give either tracks, or line and km',
    },
  );

const mistake = z.strictObject({
  rule: name,
  when: when.optional(),
  do: lines('The wrong commands, given at that moment. With none, the mistake is not to know the rule.'),
});

export const drillSchema = z.strictObject({
  format: formatVersion,
  title: text,
  layout: text.describe("The layout file, relative to this one, or a shipped layout's name."),
  grade: numeric(z.int().min(1).max(5)).default(3).describe('Its place in the course: 1 is a first lesson.'),
  guided: z.boolean().default(false).describe('The next step is shown without being asked for.'),
  paper: paperChoicesSchema
    .extend({ seed: numeric(z.int()).describe('It is played on this seed, whatever is asked for.') })
    .optional()
    .describe('It is an assessment that signal-desk paper has made. Its objectives are not shown until the end.'),
  ownWords: z.boolean().default(false).describe('No menu or command speaks for the trainee.'),
  strictSpeech: z.boolean().default(false).describe('A fault under a Speech rule is a finding, and not only a mark.'),
  briefing: text,
  lesson: text.optional().describe('What the debrief says that it was about.'),
  rules: z.array(name).default([]).describe('The ids of the rules that it exercises.'),
  start: time.optional(),
  minutes: numeric(z.number().min(1).max(1440)).default(30).describe('It ends then, if not sooner.'),
  settings: z
    .record(z.string(), numeric(z.union([z.number(), z.boolean()])))
    .default({})
    .describe("Changes to the layout's settings."),
  timetabled: z.array(name).default([]).describe("Trains of the layout's timetable that run."),
  trains: z.array(train).max(200).default([]).describe('Trains of its own.'),
  work: z.array(work).default([]).describe('Work on track that is in force.'),
  setup: lines('Commands that the shift before has given.'),
  readBackErrors: z
    .array(keyword(['signal', 'limit', 'location', 'none']))
    .default([])
    .describe('What is misheard, read-back by read-back, before the seed has a say.'),
  events: z
    .array(
      z.strictObject({ when, do: text.describe('A fail, repair, condition, request, call, add or delay command.') }),
    )
    .max(1000)
    .default([]),
  objectives: z.array(z.strictObject({ text, when })).min(1).max(100),
  mistakes: z.array(mistake).default([]).describe('Typical mistakes, each of which must fail under its rule.'),
});

export type DrillFile = z.output<typeof drillSchema>;

export interface Drill {
  id: string;
  path: string;
  file: DrillFile;
  layout: Layout;
  problemAt(at: Path, message: string): Problem;
}

export const isDrill = (subject: Layout | Drill): subject is Drill => 'problemAt' in subject;

/** One that was generated, or kept in the record, has no lines for a problem to point to. */
export const drillOf = (id: string, file: DrillFile, layout: Layout): Drill => ({
  id,
  path: id,
  file,
  layout,
  problemAt: (_, message) => ({ file: id, message }),
});

/** The layout file, as a trainer writes it. docs/layouts.md explains it, and docs/schemas holds it as JSON Schema. */
import { z } from 'zod';
import { DIRECTIONS, LIES, SIGNS, WORKINGS } from '../protocol/terms.ts';
import { formatVersion, keyword, name, numeric, text, time } from './yaml-file.ts';

const between = (least: number, most: number) => numeric(z.number().min(least).max(most));
const km = between(-10_000, 10_000).describe('Kilometrage. It rises in the down direction.');
const coordinate = between(-1e6, 1e6);
const point = z.tuple([coordinate, coordinate]);
const speedKmh = between(1, 400);
const direction = keyword(DIRECTIONS);
const list = <Item extends z.ZodType>(item: Item) => z.array(item).max(50_000).default([]);
const flag = (meaning: string) => z.boolean().default(false).describe(meaning);
const setting = (value: number, least: number, most: number, meaning: string) =>
  between(least, most).default(value).describe(meaning);

export const settingsSchema = z.strictObject({
  overlapM: setting(300, 0, 2000, 'Length of the overlap beyond a running signal.'),
  overlapThroughPoints: z
    .boolean()
    .default(true)
    .describe('If false, an overlap ends short of any points or crossing.'),
  overlapReleaseS: setting(
    30,
    0,
    600,
    'Added to the time to run the last track circuit at restricted speed; then a route and its overlap free.',
  ),
  clearanceM: setting(40, 1, 200, 'How far the track circuit of points or a crossing reaches each way.'),
  pointsS: setting(6, 0.5, 60, 'Time for points to move.'),
  approachRunningS: setting(120, 0, 600, 'Approach locking of a running route.'),
  approachShuntS: setting(30, 0, 600, 'Approach locking of a shunt route.'),
  sightingM: setting(300, 30, 2000, 'How far ahead a driver can see.'),
  restrictedKmh: setting(25, 5, 40, 'The most that restricted speed can be.'),
  dwellS: setting(30, 0, 600, 'The shortest timetable stop.'),
  stableS: setting(600, 30, 86_400, 'How long a timetabled train that has ended its run stands before it is put away.'),
  changeEndsS: setting(60, 0, 1800, 'Time for a driver to change ends.'),
  callAfterS: setting(45, 0, 1800, 'How long a driver waits at a signal at STOP before calling.'),
  callAgainS: setting(180, 30, 3600, 'How long a driver waits between calls.'),
  ringS: setting(90, 10, 600, 'How long a driver lets a call ring.'),
  replyS: setting(3, 0.5, 60, 'Time for someone to pick up, or to reply.'),
  groundS: setting(120, 1, 7200, 'Time for the maintainer to reach points and report.'),
  handPointsS: setting(30, 1, 600, 'Time for a crew to check hand points, and set them.'),
  signS: setting(15, 1, 600, 'How long a driver stands at a sign that says to stop, and then go on.'),
  boundaryS: setting(60, 1, 1800, "Time for a driver to get the next controller's authority at a control boundary."),
  repairS: setting(
    900,
    1,
    86_400,
    'Time to reach and put right a fault or an obstruction, once the right person is told.',
  ),
  controllerS: setting(60, 1, 7200, 'Time for the controller to decide on special working.'),
  examineS: setting(240, 1, 7200, 'Time for a crew to examine a train that has a defect.'),
  defectM: setting(4000, 100, 100_000, 'How far a train with a defect runs before it derails.'),
  testS: setting(45, 1, 3600, 'Time to test a signal.'),
  wideM: setting(2000, 0, 100_000, "How far a CAN form's limits may lie beyond the track circuits of its place."),
  slowKmh: setting(40, 5, 100, 'The limit on a track that needs a speed restriction.'),
  emergencyCallS: setting(30, 5, 600, 'Time allowed for an emergency call.'),
  protectS: setting(180, 10, 3600, 'Time allowed for a duty that protects the line, or tells a driver.'),
  dutyS: setting(600, 30, 7200, 'Time allowed for a report or a record.'),
  answerS: setting(120, 10, 3600, 'Time allowed to answer a call or ring back, and to confirm a read-back.'),
  reactionS: setting(
    20,
    0,
    600,
    'Time that a person needs to take in news. Harm is avoidable only if it could still be prevented after that.',
  ),
  warningS: setting(60, 0, 600, 'Accepted, and without effect: see reactionS.'),
  dueSoonS: setting(
    300,
    0,
    3600,
    'How long before it is due in a train may have signals cleared for it, where clear-when-needed applies.',
  ),
  readBackErrorRate: setting(0.3, 0, 1, 'Share of first read-backs that have the wrong signal or limit.'),
  vagueCallRate: setting(0.2, 0, 1, "Share of drivers' calls that leave out the signal's number."),
});

const surveyed = z.boolean().optional().describe('Its kilometrage was given, so the editor keeps it: see estimateKm.');

const placed = {
  line: name.describe('The line that it is on.'),
  km,
  surveyed,
  x: coordinate.optional().describe('Where to draw it along its line. Without x or at, it is placed by kilometrage.'),
  at: point.optional().describe('Where to draw it, for a line that x alone cannot place it on.'),
};

const lineEnd = z
  .strictObject({
    km: km.optional(),
    surveyed,
    buffer: name.optional().describe('The line ends at a buffer stop of this name.'),
    boundary: name.optional().describe("The line leaves the desk's area here, under this name."),
    neighbour: name.optional().describe('The location whose Signaller works the far side of the boundary.'),
    exitOnly: z
      .boolean()
      .default(false)
      .describe('No train comes in at this boundary, whatever the traffic of its line.'),
    points: name.optional().describe('The line leaves these points on their reverse side.'),
    join: name.optional().describe('The line runs on into the one other line end that has this label.'),
  })
  .refine((end) => [end.buffer, end.boundary, end.points, end.join].filter(Boolean).length === 1, {
    error: 'give exactly one of buffer, boundary, points and join',
  });

const line = z.strictObject({
  name,
  code: name
    .optional()
    .describe('Shown by route indicators, and begins the names of its track circuits. Its initials by default.'),
  traffic: keyword(['both', ...DIRECTIONS]).default('both'),
  siding: z.boolean().default(false).describe('Only shunt routes lead into a siding.'),
  speedKmh: speedKmh.default(25),
  speeds: list(z.strictObject({ fromKm: km, toKm: km, speedKmh })),
  unindicated: list(z.strictObject({ fromKm: km, toKm: km })).describe(
    'Stretches of automatic signalling that the diagram does not show.',
  ),
  undetected: list(z.strictObject({ fromKm: km, toKm: km })).describe('Stretches with no train detection.'),
  grades: list(z.strictObject({ fromKm: km, toKm: km, oneIn: between(20, 5000), rises: direction })).describe(
    'A grade slows a train that climbs it.',
  ),
  from: lineEnd,
  to: lineEnd,
  draw: list(z.tuple([coordinate, coordinate, z.literal('gap').optional()])).describe(
    'Corners of the line on the diagram. An end at points is added for you. "gap" lifts the pen on the way to a corner. If no line has any, the railway is laid out automatically.',
  ),
});

const points = z.strictObject({
  name,
  control: name.optional().describe('Ends with one control move together. Its own name by default.'),
  ...placed,
  opens: direction.optional().describe('The direction of a train that meets them facing.'),
  catch: z.boolean().default(false).describe('Catch points: open when normal.'),
  hand: flag('Hand points: not interlocked, and worked by the train crew.'),
  splitDetection: flag('This end is detected apart from the others of its control, while they lie normal.'),
  turnoutKmh: speedKmh.optional(),
});

export const DESIGNATIONS = [
  'home',
  'outer-home',
  'accept',
  'starting',
  'home-starting',
  'departure',
  'automatic',
  'intermediate',
  'shunt',
  'repeater',
  'co-acting',
  'distant',
  'approach',
  'not-in-use',
] as const;

const signal = z.strictObject({
  name,
  kind: keyword(DESIGNATIONS),
  ...placed,
  for: direction.describe('The direction of the trains that it faces.'),
  side: keyword(['left', 'above', 'right']).default('left'),
  subsidiary: z.boolean().default(false).describe('It carries a subsidiary shunt signal.'),
  form: name.optional().describe("One of the network's forms."),
  repeats: name
    .optional()
    .describe('For a repeater, co-acting, distant or approach signal: the signal that it follows.'),
  medium: flag('It can show MEDIUM.'),
  preliminaryMedium: flag('It can show PRELIMINARY MEDIUM, and MEDIUM.'),
  lowSpeed: flag('It can show LOW SPEED.'),
  closeUp: flag('It can show CLOSE UP.'),
  trainStop: flag('It has a train stop.'),
  routeIndicator: flag('It has a route indicator.'),
  pSign: flag('An outer home with a P sign, which makes it permissive.'),
  aSign: flag('An automatic colour light signal that has an A sign, and not staggered lights.'),
  instruction: keyword(['absolute', 'pass'])
    .optional()
    .describe(
      'Its instruction sign. absolute: it is not passed at STOP without authority. pass: it is passed as a permissive signal is.',
    ),
  instructionText: text.optional().describe('What that sign says, in place of our own words.'),
  arrow: flag('It stands on the right, and an arrow points to its line.'),
  unattended: flag('It is at an unattended location: permissive, and always at STOP.'),
  tonnage: name
    .optional()
    .describe('It is a tonnage signal. Names the signal before the overlap point that affects it.'),
  marked: keyword(['cross', 'covered', 'turned']).default('cross').describe('How a signal not in use is marked.'),
  overlapM: between(0, 2000).optional(),
});

const route = z.strictObject({
  id: name.optional(),
  entry: name,
  exit: name,
  kind: keyword(['running', 'shunt']).optional(),
  points: z.record(z.string(), keyword(LIES)).default({}).describe('Facing points not listed lie normal.'),
  source: list(name).describe('The imported routes that it is, or is part of.'),
});

const trainType = z.strictObject({
  name,
  lengthM: between(1, 5000),
  speedKmh,
  accelerationMs2: between(0.01, 5),
  brakingMs2: between(0.01, 5),
  emergencyMs2: between(0.01, 10).optional().describe('One and a half times brakingMs2 by default.'),
  prescribed: flag('Tonnage signals are absolute for it.'),
  use: keyword(['traffic', 'work', 'vehicle']).default('traffic').describe('A work train, or a track vehicle.'),
});

export const layoutSchema = z.strictObject({
  format: formatVersion,
  title: text,
  summary: text.default(''),
  grade: between(1, 5).default(3).describe('How hard it is to work. Lists put the easiest first.'),
  network: text.describe('artc, sydney, othr or arc; or a network file, relative to this one.'),
  form: name.optional().describe("The form of its running signals. The network's first by default."),
  electrified: z.boolean().default(false),
  detection: z.boolean().default(true).describe('If false, there is no train detection anywhere.'),
  location: name.describe('The desk answers as "Signaller at" this.'),
  start: time.default(6 * 3600),
  timetable: text
    .optional()
    .describe('A CSV file or .xlsx workbook beside this one. timetable.csv or timetable.xlsx by default.'),
  sheets: z
    .array(text)
    .min(1)
    .optional()
    .describe('The sheets of the workbook to read. By default, all that are not hidden.'),
  estimateKm: flag('The editor may change any kilometrage that is not surveyed, to follow those that are.'),
  settings: settingsSchema.prefault({}),
  lines: z.array(line).min(1).max(50_000),
  points: list(points),
  crossings: list(z.strictObject({ first: z.strictObject(placed), second: z.strictObject(placed) })),
  levelCrossings: list(z.strictObject({ name, ...placed })).describe(
    'Where the network has crossing-proved, each is interlocked.',
  ),
  signals: list(signal),
  signs: list(z.strictObject({ name, kind: keyword(SIGNS), ...placed, for: direction })),
  sections: list(z.strictObject({ name, working: keyword(WORKINGS), line: name, fromKm: km, toKm: km })).describe(
    'Token sections and Train Order territory. They have no train detection.',
  ),
  joints: list(z.strictObject(placed)).describe('Breaks between track circuits, besides the derived ones.'),
  places: list(z.strictObject({ name, tracks: list(z.strictObject({ name, line: name, fromKm: km, toKm: km })) })),
  routes: z.array(route).max(50_000).optional().describe('Controlled routes, besides those that are derived.'),
  deriveRoutes: z
    .boolean()
    .optional()
    .describe('If false, the listed routes are the only controlled ones. True by default, unless they were imported.'),
  preset: list(z.strictObject({ route: name, auto: z.boolean().default(false) })).describe('Routes set at the start.'),
  trainTypes: list(trainType),
  platforms: list(z.strictObject({ x: coordinate, y: coordinate, width: coordinate, height: coordinate })),
  labels: list(z.strictObject({ text, at: point, heading: z.boolean().default(false) })),
  scenery: list(z.array(point).min(2)).describe('Strokes that are only drawn.'),
  tracing: z
    .strictObject({ picture: text, at: point, width: between(20, 1e6), opacity: between(0, 100).default(35) })
    .optional()
    .describe('A picture beside this file, which the editor shows under the track. `at` is its top left corner.'),
});

export type LayoutFile = z.output<typeof layoutSchema>;
export type Settings = LayoutFile['settings'];
export type Designation = (typeof DESIGNATIONS)[number];

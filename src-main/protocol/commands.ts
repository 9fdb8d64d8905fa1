/** Every act at the desk. A click, a typed line and a script all become one of these. */
import { z } from 'zod';
import { FAILABLE } from './faults.ts';
import {
  ASSURANCES,
  CAN_PARTS,
  CHECKS,
  EQUIPMENT,
  LIES,
  LIFT_PURPOSES,
  METHODS,
  SOURCES,
  SPECIALS,
  TOPICS,
  WORK_KINDS,
} from './terms.ts';
import { LONGEST_SPEECH } from './speech.ts';

const name = z.string().trim().min(1).max(80);
const words = z.string().trim().min(1).max(300);
export const speech = z.string().trim().min(1).max(LONGEST_SPEECH);
/** A name, or lines and kilometrage. */
const place = words;
const lie = z.enum(LIES);
const equipment = z.enum(EQUIPMENT);
const number = z.int().positive();

const timeS = z
  .int()
  .min(0)
  .max(2 * 86_400);
/** What a report or a form may say of a CAN, besides its kind and place. */
const particulars = { speedKmh: number.max(400).optional(), hours: z.tuple([timeS, timeS]).optional() };
/** A caller who is vague, or who gives this place in mistake for the real one. */
const unreliable = { vague: z.boolean().optional(), said: place.optional() };
const assurances = z.array(z.enum(ASSURANCES)).max(ASSURANCES.length);

const lastTrain = z.discriminatedUnion('is', [
  z.strictObject({ is: z.literal('left'), train: name }),
  z.strictObject({ is: z.literal('in'), train: name, track: name }),
  z.strictObject({ is: z.enum(['none', 'unknown']) }),
]);
/** An obstruction is named by its track circuit. */
export const TELLABLE = [...EQUIPMENT, 'crossing', 'obstruction'] as const;
const failure = z.strictObject({ equipment: z.enum(TELLABLE), name });
export const BLOCK_CONDITIONS = ['clear', 'occupied', 'unknown'] as const;

/** What the driver is told of the block ahead. A part left out is a part not said. */
const telling = z.strictObject({
  lastTrain: lastTrain.optional(),
  failures: z.array(failure).max(50).optional(),
  block: z.enum(BLOCK_CONDITIONS).optional(),
});

/** The set phrases that can be said to a driver. */
export const TELLS = [
  'wait',
  'resume',
  'changed',
  'obey',
  'testing',
  'tested',
  'report-block',
  'held',
  'help',
  'diverted',
] as const;
export type Tell = (typeof TELLS)[number];

export const BOOKS = ['register', 'work', 'none'] as const;

/** What a report can be about. */
export const REPORTABLE = [...EQUIPMENT, 'crossing', 'train'] as const;
export type Reportable = (typeof REPORTABLE)[number];

/** The lines that the trainee was shown. If the words would now be taken otherwise, nothing is said. */
const taken = z.array(z.string().max(2000)).max(50).optional();

const command = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.strictObject({ type: z.literal(type), ...shape });

export const commandSchema = z.discriminatedUnion('type', [
  command('route', { entry: name, exit: name, shunt: z.boolean().optional(), via: name.optional() }),
  command('cancel', { signal: name, alter: z.boolean().optional() }),
  command('auto', { signal: name, on: z.boolean() }),
  command('points', { points: name, lie }),
  command('block', {
    equipment,
    name: place,
    lie: lie.optional(),
    reason: words,
    holder: name.optional(),
    can: number.optional(),
    work: number.optional(),
  }),
  command('unblock', { number }),
  command('emergency', { signal: name.optional() }),
  /** Its end is passed on to those named or, with no list, to all who know of it. */
  command('end-can', { number, to: z.array(name).max(200).optional() }),
  command('answer', { party: name.optional() }),
  command('ring', { party: name }),
  command('hangup', { party: name }),
  command('identify', { train: name }),
  command('ask', { party: name, topic: z.enum(TOPICS) }),
  command('tell', { train: name, message: z.enum(TELLS) }),
  command('consult', { source: z.enum(SOURCES), signal: name, limit: name.optional() }),
  command('read', { book: z.enum(BOOKS) }),
  command('inspect', { points: name }),
  command('clip', { points: name, lie }),
  command('unclip', { points: name }),
  command('authorise', {
    train: name,
    signal: name,
    limit: name,
    telling,
    restricted: z.boolean().optional(),
    report: z.boolean().optional(),
  }),
  command('inform', { train: name, signal: name, telling }),
  command('move', { train: name, way: z.enum(['forward', 'back']), limit: name }),
  command('shunt-to', { train: name, limit: name }),
  command('change-ends', { train: name }),
  command('attach', { train: name }),
  command('detach', { train: name, lengthM: number }),
  command('acknowledge', { party: name }),
  command('correct', { party: name }),
  command('say-again', { party: name }),
  command('withdraw', { train: name }),
  command('token', { train: name, section: name }),
  command('order', { train: name, limit: name }),
  command('special', { kind: z.enum(SPECIALS), train: name, signal: name, limit: name }),
  command('take-back', { train: name }),
  command('seek', { kind: z.enum(['spa', 'pilot-staff']), train: name, signal: name, limit: name, assurances }),
  command('seek-occupancy', { number, assurances }),
  command('method', { train: name, method: z.enum(METHODS) }),
  command('pilot', { end: name }),
  command('end-pilot-staff', {}),
  command('checklist', { train: name, limit: name, checks: z.array(z.enum(CHECKS)).max(CHECKS.length) }),
  command('can', {
    kind: name,
    name: place,
    ...particulars,
    lengthM: number.optional(),
    parts: z.array(z.enum(CAN_PARTS)).max(CAN_PARTS.length),
    instructions: words.optional(),
  }),
  /** A speed or a place is what was said, in place of the form's. */
  command('warn', { train: name, number, speedKmh: particulars.speedKmh, place: place.optional() }),
  command('restrain', { train: name, signal: name }),
  command('report', { party: name, equipment: z.enum(REPORTABLE), name: place }),
  command('emergency-call', { train: name.optional() }),
  /** The desk opens the call for the trainee, and the rest is as for `speak`. */
  command('say', { party: name, words: speech, taken }),
  command('speak', {
    party: name,
    words: speech,
    /** They were said aloud, and these are the words that the recogniser heard. */
    voice: z.boolean().optional(),
    taken,
  }),
  command('test', { signal: name }),
  command('log-test', { signal: name, passed: z.boolean() }),
  command('log-block', { signal: name }),
  command('lift', { number, purpose: z.enum(LIFT_PURPOSES) }),
  command('restore', { number }),
  command('protect', { number }),
  command('defer', { number }),
  command('admit', { train: name, number }),
  command('block-working', { signal: name, limit: name }),
  command('end-block-working', { number }),
  command('handsignaller', { signal: name, order: z.enum(['post', 'recall', 'discretion']) }),
  command('handover', {}),
  command('offer', { train: name, party: name.optional() }),
  command('accept', { train: name }),
  command('decline', { train: name }),
  command('call', { party: name, words: z.string().trim().min(1).max(1000) }),
  command('add', { train: name.max(30), like: name, minutes: z.int().min(0).max(1440) }),
  command('delay', { train: name, minutes: number.max(1440) }),
  /** What the signaller at an adjoining desk has done. */
  command('neighbour', {
    party: name,
    has: z.enum(['offered', 'accepted', 'declined', 'sent', 'received']),
    train: name,
  }),
  command('request', {
    kind: z.enum(WORK_KINDS),
    minutes: number.max(1440),
    tracks: z.array(place).min(1).max(50),
    ...unreliable,
    purpose: words.optional(),
  }),
  command('condition', {
    kind: name,
    name: place,
    ...particulars,
    ...unreliable,
    unreported: z.boolean().optional(),
    unfounded: z.boolean().optional(),
  }),
  command('fail', {
    equipment: z.enum(FAILABLE),
    name: place,
    how: name.optional(),
    /** How long the maintainer will need, if not the usual time. */ minutes: number.max(1440).optional(),
  }),
  command('repair', { equipment: z.enum(FAILABLE), name: place }),
]);

export type Command = z.infer<typeof commandSchema>;
export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;
export type Telling = z.infer<typeof telling>;
export type LastTrain = z.infer<typeof lastTrain>;
export type Failure = z.infer<typeof failure>;
export type BlockCondition = (typeof BLOCK_CONDITIONS)[number];

/** Every act at the desk. A click, a typed line and a script all become one of these. */
import { z } from 'zod';
import { EQUIPMENT, LIES, SOURCES } from './terms.ts';
import { FAILABLE } from './faults.ts';

const name = z.string().trim().min(1).max(80);
const words = z.string().trim().min(1).max(300);
const lie = z.enum(LIES);
const equipment = z.enum(EQUIPMENT);
const number = z.int().positive();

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

const command = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.strictObject({ type: z.literal(type), ...shape });

export const commandSchema = z.discriminatedUnion('type', [
  command('route', { entry: name, exit: name, shunt: z.boolean().optional() }),
  command('cancel', { signal: name, alter: z.boolean().optional() }),
  command('auto', { signal: name, on: z.boolean() }),
  command('points', { points: name, lie }),
  command('block', { equipment, name, lie: lie.optional(), reason: words, holder: name.optional() }),
  command('unblock', { number }),
  command('emergency', { signal: name.optional() }),
  command('end-can', { number }),
  command('answer', { party: name.optional() }),
  command('ring', { party: name }),
  command('hangup', { party: name }),
  command('identify', { train: name }),
  command('tell', { train: name, message: z.enum(['wait', 'resume']) }),
  command('consult', { source: z.enum(SOURCES), signal: name, limit: name.optional() }),
  command('inspect', { points: name }),
  command('clip', { points: name, lie }),
  command('unclip', { points: name }),
  command('authorise', { train: name, signal: name, limit: name, telling, restricted: z.boolean().optional() }),
  command('move', { train: name, way: z.enum(['forward', 'back']), limit: name }),
  command('shunt-to', { train: name, limit: name }),
  command('change-ends', { train: name }),
  command('attach', { train: name }),
  command('detach', { train: name, lengthM: number }),
  command('acknowledge', { train: name }),
  command('correct', { train: name }),
  command('withdraw', { train: name }),
  command('fail', { equipment: z.enum(FAILABLE), name, how: name.optional() }),
  command('repair', { equipment: z.enum(FAILABLE), name }),
]);

export type Command = z.infer<typeof commandSchema>;
export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;
export type Telling = z.infer<typeof telling>;
export type LastTrain = z.infer<typeof lastTrain>;
export type Failure = z.infer<typeof failure>;
export type BlockCondition = (typeof BLOCK_CONDITIONS)[number];

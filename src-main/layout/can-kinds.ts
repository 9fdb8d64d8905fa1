/** The kinds of Condition Affecting the Network are data: layouts/conditions.yaml, and any that a network adds. */
import { join } from 'node:path';
import { z } from 'zod';
import { CAN_PARTS, subjectOfKind, type CanSubject } from '../protocol/terms.ts';
import { sure, type Layout } from './model.ts';
import { ROOT } from './package-root.ts';
import { readText } from './text-file.ts';
import { keyword, numeric, parseYaml, text, time } from './yaml-file.ts';

const response = keyword(['stop', 'caution', 'limit', 'none']);

const canKind = z.strictObject({
  title: text,
  says: text.describe('What a report says, before the place: "there is a broken rail".'),
  detail: text.optional().describe('A sentence that the first report adds.'),
  response: response.describe(
    'stop: no train goes there. caution: each is warned, and goes at restricted speed. limit: each is warned of a speed.',
  ),
  adjacent: keyword(['stop', 'caution', 'none']).default('none').describe('The same, for the line on either side.'),
  speedKmh: numeric(z.int().min(1).max(400))
    .optional()
    .describe("For a limit: the speed, where a drill names none. The layout's slowKmh by default."),
  hours: z.tuple([time, time]).optional().describe('It is for set hours: these, where a drill names none.'),
  ticks: z.array(z.enum(CAN_PARTS)).default([]).describe('Items of the form that must be ticked for it.'),
  inSight: z.boolean().default(false).describe('A driver can see it ahead.'),
  electrified: z.boolean().default(false).describe('Only an electrified layout has it.'),
  consequence: text
    .default('ran into the place of a CAN')
    .describe('What befalls a train that is not stopped or warned.'),
  gone: text.default('The cause has gone').describe('What the report of its end says.'),
  attendedBy: keyword(['controller', 'maintainer', 'nobody'])
    .default('controller')
    .describe('Who has it put right, once told. With no controller, that is the maintainer.'),
});

export const canKindsSchema = z.record(
  z
    .string()
    .regex(
      /^(?!emergency$)[a-z][a-z0-9-]*$/,
      'the id of a kind is in small letters, with no spaces, and is not "emergency"',
    ),
  canKind,
);

export type CanKind = z.output<typeof canKind> & { id: string; subject: CanSubject };

export const loadCanKinds = (path: string): z.output<typeof canKindsSchema> =>
  parseYaml(path, readText(path), canKindsSchema).value;

let shared: z.output<typeof canKindsSchema> | undefined;

export function canKindsWith(own: z.output<typeof canKindsSchema>): Map<string, CanKind> {
  shared ??= loadCanKinds(join(ROOT, 'layouts', 'conditions.yaml'));
  return new Map(
    Object.entries({ ...shared, ...own }).map(([id, kind]) => [id, { ...kind, id, subject: subjectOfKind(id) }]),
  );
}

export const canKindsOn = ({ network, electrified }: Layout): CanKind[] =>
  [...network.conditions.values()].filter((kind) => electrified || !kind.electrified);

export const canKindOf = ({ network }: Layout, id: string): CanKind => sure(network.conditions.get(id));

/** An emergency stop is numbered as a CAN, and asks nothing more. */
export const EMERGENCY_STOP: CanKind = {
  ...canKind.parse({ title: 'Emergency stop', says: 'emergency stop', response: 'none', attendedBy: 'nobody' }),
  id: 'emergency',
  subject: 'signal',
};

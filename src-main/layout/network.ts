/** A network is one file of data: its job titles, its forms of signal and their aspects, and the rules that apply on it. */
import { readdirSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { z } from 'zod';
import { LAMP_PLACES, LAMP_STATES, type Form } from '../protocol/lamps.ts';
import { ASPECTS, SIGNS, WORKINGS } from '../protocol/terms.ts';
import { canKindsSchema, canKindsWith, type CanKind } from './can-kinds.ts';
import type { InputError } from './input-error.ts';
import { knownNames } from './input-error.ts';
import { ROOT } from './package-root.ts';
import { readText } from './text-file.ts';
import { formatVersion, keyword, name, parseYaml, text } from './yaml-file.ts';

export const RULE_IDS = [
  'route-points',
  'route-conflict',
  'block-clear',
  'overlap-clear',
  'route-holding',
  'approach-locking',
  'aspect-sequence',
  'low-speed',
  'close-up',
  'shunt-aspect',
  'departure-opposing',
  'crossing-proved',
  'automatic-signals',
  'repeaters',
  'blocked-control',
  'restrict-approaching',
  'restrict-standing',
  'restrict-crew-told',
  'clear-when-needed',
  'running-signal-shunt',
  'subsidiary-home',
  'subsidiary-starting',
  'shunt-through-section',
  'pass-only-if-unclearable',
  'pass-authority-source',
  'pass-all-absolute',
  'pass-identity',
  'pass-block-enquiry',
  'pass-points-set',
  'pass-facing-secured',
  'pass-conflict',
  'pass-tell-condition',
  'pass-read-back',
  'pass-tonnage',
  'blocking-points-first',
  'token-and-order',
  'affected-signal',
  'test-approaching',
  'test-standing',
  'pass-split-detection',
  'pass-assistance',
  'blocking-removal',
  'worksite-clear',
  'block-working',
  'tell-aspect-change',
  'illegal-stop-and-block',
  'can-record',
  'can-protect',
  'can-warn',
  'pass-unknown-block',
  'blocking-restore',
  'test-record',
  'overrun-emergency-call',
  'pass-handsignaller',
  'pass-possession',
  'permissive-information',
  'illegal-warn-automatic',
  'illegal-tell-control',
  'can-report',
  'illegal-tell-maintainer',
  'irregular-restrain',
  'irregular-block-working',
  'answer-calls',
  'stay-read-back',
  'permissive-tell',
  'illegal-stop-trains',
  'protection-holds',
  'avoidable-harm',
  'special-authorised',
  'unsignalled-checklist',
  'assist-arranged',
  'worksite-located',
  'asb-protecting-signal',
  'overrun-report',
  'no-reassurance',
  'comm-identify',
  'comm-numbers',
  'comm-terms',
  'comm-authority',
  'crew-stop',
  'crew-token',
  'crew-low-speed',
  'crew-shunt-limit',
  'crew-irregular',
  'crew-partial',
  'crew-not-in-use',
  'crew-signs',
  'crew-calls',
  'crew-instruction-sign',
  'crew-permissive',
  'crew-permissive-report',
  'crew-unattended',
  'crew-speed-beyond',
  'signal-forms',
  'signal-placement',
  'marker-plates',
] as const;
export type RuleId = (typeof RULE_IDS)[number];

const book = z.strictObject({
  number: text,
  standing: keyword(['book', 'related']).describe("book if it is this network's own text."),
});

const form = z
  .strictObject({
    title: text,
    use: keyword(['running', 'shunt', 'repeater']),
    note: text.default('Its lamps and arms are assumed.').describe('How far its table can be trusted.'),
    clearPromisesNothing: z.boolean().default(false),
    aspects: z.partialRecord(z.enum(ASPECTS), z.partialRecord(z.enum(LAMP_PLACES), z.enum(LAMP_STATES))),
  })
  .refine(
    ({ use, aspects, clearPromisesNothing }) =>
      ({
        running: aspects.STOP && aspects.CLEAR && (aspects.CAUTION ?? clearPromisesNothing),
        shunt: aspects.STOP && aspects.SHUNT,
        repeater: aspects.CAUTION,
      })[use],
    { error: 'a running form needs STOP, CLEAR and CAUTION, a shunt form STOP and SHUNT, and a repeater CAUTION' },
  );

export const networkSchema = z.strictObject({
  format: formatVersion,
  title: text,
  desk: name.describe('The job title of the person at the desk.'),
  controller: name.optional().describe('The job title of the controller above the desk, if there is one.'),
  manager: name
    .optional()
    .describe('The job title of whoever is told of an illegal indication, if not the controller.'),
  reportsViaController: z.boolean().default(false).describe('Drivers report an irregular signal to the controller.'),
  irregularIsAffected: z
    .boolean()
    .default(false)
    .describe('Any irregular indication makes a signal affected, and not only an illegal one.'),
  texts: text.describe('The texts that it follows, with their dates.'),
  books: z.strictObject({
    signals: book.describe('Responding to signals.'),
    passing: book.describe('Passing signals at STOP.'),
  }),
  arrows: z.boolean().default(false).describe('A signal on the right may carry an arrow.'),
  signs: z.array(z.enum(SIGNS)).default(['shunt-limit', 'stop']).describe('The signs that it has.'),
  workings: z.array(z.enum(WORKINGS)).default([]).describe('How its sections with no train detection are worked.'),
  forms: z
    .record(z.string(), form)
    .refine((forms) => ['running', 'shunt'].every((use) => Object.values(forms).some((each) => each.use === use)), {
      error: 'a network needs a running form and a shunt form',
    }),
  conditions: canKindsSchema
    .default({})
    .describe('Kinds of CAN of its own, besides or in place of those in layouts/conditions.yaml.'),
  rules: z.array(z.enum(RULE_IDS)),
  assumed: z
    .partialRecord(z.enum(RULE_IDS), text)
    .default({})
    .describe('The part of a rule that its own text does not have.'),
  headings: z
    .partialRecord(z.enum(RULE_IDS), text)
    .default({})
    .describe('Where its own signals book has a rule, if not under the NSW heading.'),
});

export interface Network extends Omit<z.output<typeof networkSchema>, 'forms' | 'rules' | 'conditions'> {
  id: string;
  conditions: ReadonlyMap<string, CanKind>;
  forms: Form[];
  rules: ReadonlySet<RuleId>;
}

const NETWORKS_FOLDER = join(ROOT, 'layouts', 'networks');

export function loadNetwork(path: string): Network {
  const { forms, rules, ...rest } = parseYaml(path, readText(path), networkSchema).value;
  return {
    ...rest,
    id: basename(path, extname(path)),
    forms: Object.entries(forms).map(([id, each]) => ({ id, ...each })),
    conditions: canKindsWith(rest.conditions),
    rules: new Set(rules),
  };
}

let shipped: Network[] | undefined;

export function shippedNetworks(): Network[] {
  shipped ??= readdirSync(NETWORKS_FOLDER)
    .toSorted()
    .map((file) => loadNetwork(join(NETWORKS_FOLDER, file)));
  return shipped;
}

/** A shipped network by its id, or a network file. */
export function findNetwork(
  named: string,
  pathOf: (named: string) => string,
  problem: (message: string) => InputError,
): Network {
  if (/\.ya?ml$/i.test(named)) return loadNetwork(pathOf(named));
  const network = shippedNetworks().find(({ id }) => id === named.toLowerCase());
  if (network) return network;
  throw problem(
    `there is no network called "${named}". ${knownNames(shippedNetworks().map(({ id }) => id))} Or name a .yaml file of your own.`,
  );
}

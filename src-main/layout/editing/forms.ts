/** What can be said of each kind of thing, in railway terms. A key is the field of the layout file that it sets. */
import type { FormField, ThingKind } from '../../protocol/editing.ts';
import { capitalised } from '../../protocol/prose.ts';
import { SIGN_TITLES } from '../../protocol/terms.ts';
import { shippedNetworks, type Network } from '../network.ts';
import { DESIGNATIONS, settingsSchema } from '../schema.ts';
import { hasKind } from '../signal-forms.ts';
import type { Plan } from './plan.ts';

const field =
  (is: FormField['is']) =>
  (key: string, label: string, otherwise?: string): FormField => ({ key, label, is, otherwise });
const [text, number, flag] = [field('text'), field('number'), field('flag')];
const choice = (key: string, label: string, choices: [string, string][], otherwise?: string): FormField => ({
  ...field('choice')(key, label, otherwise),
  choices: choices.map(([value, words]) => ({ value, label: words })),
});
const rare = (...fields: FormField[]): FormField[] => fields.map((each) => ({ ...each, rare: true }));
const spelt = (words: readonly string[]): [string, string][] =>
  words.map((word) => [word, capitalised(word.replaceAll(/(?<!^co)-/g, ' '))]);
const asNamed = (items: { name: string }[]): [string, string][] => items.map(({ name }) => [name, name]);

const NAME = text('name', 'Name');
const KM = number('km', 'Kilometrage');
const LIMITS = [number('fromKm', 'From km'), number('toKm', 'To km')];
const WAYS: [string, string][] = [
  ['down', 'Down trains'],
  ['up', 'Up trains'],
];
const USUAL = settingsSchema.parse({});

export function formsFor(plan: Plan, network: Network | undefined): Record<ThingKind, FormField[]> {
  const forms = (network?.forms ?? []).map(({ id, title }): [string, string] => [id, capitalised(title)]);
  const running = forms.filter((_, index) => network?.forms[index]?.use === 'running');
  const overlapM = String((plan.settings as { overlapM?: number } | undefined)?.overlapM ?? USUAL.overlapM);
  const isImported = plan.routes.some(({ source }) => Array.isArray(source) && source.length > 0);
  const LINE = choice('line', 'On the line', asNamed(plan.lines));
  return {
    railway: [
      text('title', 'Title'),
      text('location', 'Signaller at'),
      choice(
        'network',
        'Rules of',
        shippedNetworks().map(({ id, title }) => [id, title]),
      ),
      text('start', 'Shift starts', '06:00'),
      flag('estimateKm', 'Kilometrages that I have not given follow those that I have'),
      ...(plan.routes.length > 0
        ? [flag('deriveRoutes', 'Work out routes besides those that the file lists', String(!isImported))]
        : []),
      ...rare(
        text('summary', 'Summary'),
        choice('form', 'Signals are', running, running[0]?.[1]),
        flag('electrified', 'Electrified'),
        flag('detection', 'It has train detection', 'true'),
        number('grade', 'How hard it is, from 1 to 5', '3'),
        number('settings.overlapM', 'Overlap, m', String(USUAL.overlapM)),
        number('settings.clearanceM', 'Clearance of points, m', String(USUAL.clearanceM)),
        number('settings.sightingM', 'Sighting distance, m', String(USUAL.sightingM)),
      ),
    ],
    line: [
      NAME,
      choice('traffic', 'Used by', WAYS, 'Trains both ways'),
      number('speedKmh', 'Speed, km/h', '25'),
      flag('siding', 'A siding: only shunt routes lead in'),
      ...rare(text('code', 'Route indication', 'Its initials')),
    ],
    end: [
      NAME,
      choice('ends', 'It ends at', [
        ['boundary', 'The edge of my area'],
        ['buffer', 'A buffer stop'],
      ]),
      KM,
      text('neighbour', 'Next Signaller is at', 'Its own name'),
      flag('exitOnly', 'No train comes in here'),
    ],
    points: [
      text('name', 'Number'),
      LINE,
      KM,
      flag('hand', 'Hand points'),
      number('turnoutKmh', 'Turnout speed, km/h', 'As the line'),
      ...rare(
        text('control', 'Worked by control', 'Its own'),
        choice('opens', 'Facing for', WAYS, 'As drawn'),
        flag('splitDetection', 'Detected apart from its other end'),
      ),
    ],
    signal: [
      text('name', 'Number'),
      LINE,
      choice('kind', 'Kind', spelt(DESIGNATIONS.filter((kind) => !network || hasKind(network, kind)))),
      choice('for', 'Faces', WAYS),
      KM,
      choice('repeats', 'Follows signal', asNamed(plan.signals)),
      choice('marked', 'Marked', spelt(['covered', 'turned']), 'With a cross'),
      number('overlapM', 'Overlap, m', overlapM),
      flag('subsidiary', 'Subsidiary shunt signal'),
      flag('routeIndicator', 'Route indicator'),
      ...rare(
        choice('side', 'Stands', spelt(['right', 'above']), 'Left'),
        choice('form', 'Form', forms, 'As the railway'),
        flag('medium', 'Shows MEDIUM'),
        flag('preliminaryMedium', 'Shows PRELIMINARY MEDIUM'),
        flag('lowSpeed', 'Shows LOW SPEED'),
        flag('closeUp', 'Shows CLOSE UP'),
        flag('trainStop', 'Train stop'),
        flag('pSign', 'P sign'),
        flag('aSign', 'A sign'),
        flag('arrow', 'Arrow to its line'),
        flag('unattended', 'At an unattended location'),
        choice(
          'instruction',
          'Instruction sign',
          [
            ['absolute', 'Pass only on authority'],
            ['pass', 'Wait, then pass'],
          ],
          'None',
        ),
        text('instructionText', 'Its words'),
        choice('tonnage', 'Tonnage signal, as far as', asNamed(plan.signals), 'It is not one'),
      ),
    ],
    sign: [
      NAME,
      LINE,
      choice(
        'kind',
        'Kind',
        (network?.signs ?? []).map((kind) => {
          const sort = /^yard-limit-(.*)/.exec(kind)?.[1];
          return [kind, `${capitalised(SIGN_TITLES[kind])}${sort ? ` (${sort})` : ''}`];
        }),
      ),
      choice('for', 'Faces', WAYS),
      KM,
    ],
    'level-crossing': [NAME, LINE, KM],
    joint: [LINE, KM],
    diamond: [number('first.km', 'Kilometrage on the first line'), number('second.km', 'On the second')],
    stop: [text('place', 'Place, as the timetable has it'), text('name', 'Track or platform'), LINE, ...LIMITS],
    platform: [number('width', 'Drawn width'), number('height', 'Drawn height')],
    label: [text('text', 'Words'), flag('heading', 'A heading')],
    tracing: [number('width', 'Width: a square is 20'), number('opacity', 'Strength, %', '35')],
    speeds: [number('speedKmh', 'Speed, km/h'), ...LIMITS],
    grades: [number('oneIn', 'One in'), choice('rises', 'Rises for', WAYS), ...LIMITS],
    undetected: LIMITS,
    unindicated: LIMITS,
    sections: [NAME, LINE, choice('working', 'Worked by', spelt(network?.workings ?? [])), ...LIMITS],
    trainTypes: [
      NAME,
      number('lengthM', 'Length, m'),
      number('speedKmh', 'Top speed, km/h'),
      number('accelerationMs2', 'Acceleration, m/s²'),
      number('brakingMs2', 'Braking, m/s²'),
      ...rare(
        number('emergencyMs2', 'Emergency braking, m/s²', 'Half as much again'),
        choice(
          'use',
          'It is',
          [
            ['work', 'A work train'],
            ['vehicle', 'A track vehicle'],
          ],
          'Ordinary traffic',
        ),
        flag('prescribed', 'Tonnage signals are absolute for it'),
      ),
    ],
  };
}

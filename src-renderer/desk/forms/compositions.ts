/** Messages and entries that are put together from a few choices. Each choice is offered, right or wrong. */

import { REPORTABLE, type Reportable } from '../../../src-main/protocol/commands.ts';
import { capitalised } from '../../../src-main/protocol/prose.ts';
import {
  ASSURANCE_TITLES,
  CHECK_TITLES,
  LIFT_TITLES,
  METHOD_TITLES,
  SPECIALS,
  WARRANT_TITLES,
  WORK_TITLES,
} from '../../../src-main/protocol/terms.ts';
import type { InForce } from '../../../src-main/protocol/view.ts';
import type { Composed, DeskContext, Values } from '../context.ts';
import { namesOf } from '../names.ts';
import type { Option } from './Choice.tsx';

interface Composition {
  title: string;
  note: string;
  button: string;
  fields: (desk: DeskContext, values: Values) => [key: string, label: string, options: Option[]][];
  /** Assurances, by the word that is added to the line for each that is ticked. */
  ticks?: Record<string, string>;
  /** The line that would be typed. */
  line: (values: Values) => (string | undefined)[];
}

const train = (desk: DeskContext): [string, string, Option[]] => ['train', 'Train', namesOf(desk, 'train')];
const signal = (desk: DeskContext): [string, string, Option[]] => ['signal', 'Signal', namesOf(desk, 'signal')];
const limit = (desk: DeskContext): [string, string, Option[]] => ['limit', 'Limit', namesOf(desk, 'exit')];

const inForce = ({ view }: DeskContext, ...kinds: InForce['kind'][]): Option[] =>
  view.inForce.filter(({ kind }) => kinds.includes(kind)).map(({ number, text }) => [String(number), text]);

export const COMPOSITIONS: Record<Composed, Composition> = {
  token: {
    title: 'Issue a token',
    note: 'The driver gives it up when the whole train is out of the section.',
    button: 'Issue the token',
    fields: (desk) => [train(desk), ['section', 'Section', namesOf(desk, 'section')]],
    line: (values) => ['token', values.train, values.section],
  },
  order: {
    title: 'Issue a Train Order',
    note: 'It runs from where the train is to the limit, and is read back.',
    button: 'Issue the order',
    fields: (desk) => [train(desk), limit(desk)],
    line: (values) => ['order', values.train, values.limit],
  },
  special: {
    title: 'Special authority',
    note: 'It is read back, and keeps other movements out. The train still needs your authority to pass the signal.',
    button: 'Issue it',
    fields: (desk) => [
      ['kind', 'Kind', SPECIALS.map((kind) => [kind, capitalised(WARRANT_TITLES[kind])])],
      train(desk),
      signal(desk),
      limit(desk),
    ],
    line: (values) => ['special', values.kind, values.train, values.signal, values.limit],
  },
  warn: {
    title: 'CAN warning',
    note: 'It is given as the CAN is recorded, and is read back.',
    button: 'Give the warning',
    fields: (desk) => [train(desk), ['number', 'CAN', inForce(desk, 'can')]],
    line: (values) => ['warn', values.train, values.number],
  },
  restrain: {
    title: 'Restraint Authority',
    note: 'The crew does not pass the signal, whatever it shows, until authorised.',
    button: 'Issue it',
    fields: (desk) => [train(desk), signal(desk)],
    line: (values) => ['restrain', values.train, values.signal],
  },
  report: {
    title: 'Report',
    note: 'Any CAN that you have recorded for it is read out.',
    button: 'Make the report',
    fields: (desk, { equipment }) => [
      [
        'party',
        'To',
        desk.view.parties.filter(({ role }) => role !== 'driver').map(({ name, title }) => [name, title]),
      ],
      ['equipment', 'About', [...REPORTABLE]],
      ['name', 'Name', equipment ? namesOf(desk, equipment as Reportable) : []],
    ],
    line: (values) => ['report', values.party, values.equipment, values.name],
  },
  admit: {
    title: 'Ask a Protection Officer to agree to a train',
    note: '',
    button: 'Ask',
    fields: (desk) => [train(desk), ['number', 'Work', inForce(desk, 'work', 'request')]],
    line: (values) => ['admit', values.train, values.number],
  },
  lift: {
    title: 'Lift a block for a time',
    note: 'It stays on the list until it is restored or removed.',
    button: 'Lift the block',
    fields: (desk) => [
      ['number', 'Block', inForce(desk, 'block')],
      ['purpose', 'For', Object.entries(LIFT_TITLES)],
    ],
    line: (values) => ['lift', values.number, values.purpose],
  },
  'block-working': {
    title: 'Manual block working',
    note: 'From a controlled signal to a limit. Each train is recorded in, and its driver reports clear.',
    button: 'Start block working',
    fields: (desk) => [signal(desk), limit(desk)],
    line: (values) => ['block-working', values.signal, values.limit],
  },
  'log-test': {
    title: 'Record a signal test',
    note: '',
    button: 'Record it',
    fields: (desk) => [signal(desk), ['result', 'Result', ['passed', 'failed']]],
    line: (values) => ['log-test', values.signal, values.result],
  },
  'log-block': {
    title: "Record a driver's report on a block",
    note: 'Name the signal at which the block begins.',
    button: 'Record it',
    fields: (desk) => [signal(desk)],
    line: (values) => ['log-block', values.signal],
  },
  seek: {
    title: 'Ask the controller',
    note: 'Tick each assurance that you can give. The answer is a number, or a refusal.',
    button: 'Ask for it',
    fields(desk, { kind }) {
      const kinds: Option[] = [
        ['spa', WARRANT_TITLES.spa],
        ['pilot-staff', 'Pilot staff working'],
        ['occupancy', WORK_TITLES.occupancy],
      ];
      return kind === 'occupancy'
        ? [
            ['kind', 'For', kinds],
            ['number', 'Work', inForce(desk, 'request')],
          ]
        : [['kind', 'For', kinds], train(desk), signal(desk), limit(desk)];
    },
    ticks: ASSURANCE_TITLES,
    line: (values) =>
      values.kind === 'occupancy'
        ? ['seek-occupancy', values.number]
        : ['seek', values.kind, values.train, values.signal, values.limit],
  },
  method: {
    title: 'How a train is moved',
    note: 'For a train that has overrun, or is disabled. The movement still needs its own authority.',
    button: 'Submit it',
    fields: (desk) => [train(desk), ['method', 'It is', Object.entries(METHOD_TITLES)]],
    line: (values) => ['method', values.train, values.method],
  },
  checklist: {
    title: 'Unsignalled movement checklist',
    note: 'Tick each that you have made sure of. The movement still needs your authority.',
    button: 'Record the checklist',
    fields: (desk) => [train(desk), limit(desk)],
    ticks: CHECK_TITLES,
    line: (values) => ['checklist', values.train, values.limit],
  },
};

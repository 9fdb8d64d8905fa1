/** Gives each signal its form and the aspects that it is fitted for, and checks both against its network. */
import type { Form } from '../protocol/lamps.ts';
import { listed } from '../protocol/prose.ts';
import { ASPECTS, type Aspect } from '../protocol/terms.ts';
import { sure, type Leg, type Signal, type SignalId, type SignalRole } from './model.ts';
import type { Network, RuleId } from './network.ts';
import type { Designation, LayoutFile } from './schema.ts';
import type { Path, Report } from './yaml-file.ts';

type SignalEntry = LayoutFile['signals'][number];

/** Some networks have their own words for the same job. */
const ROLES: Partial<Record<Designation, SignalRole>> = {
  departure: 'starting',
  intermediate: 'automatic',
  approach: 'distant',
};
const roleOf = ({ kind }: Pick<SignalEntry, 'kind'>): SignalRole => ROLES[kind] ?? (kind as SignalRole);

const FOLLOWERS: SignalRole[] = ['repeater', 'co-acting', 'distant'];

/** Aspects that a signal has only if its entry says so. */
const OPTIONS = {
  medium: 'MEDIUM',
  preliminaryMedium: 'PRELIMINARY MEDIUM',
  lowSpeed: 'LOW SPEED',
  closeUp: 'CLOSE UP',
  subsidiary: 'SHUNT',
} as const satisfies Partial<Record<keyof SignalEntry, Aspect>>;
const OPTION_NAMES = Object.keys(OPTIONS) as (keyof typeof OPTIONS)[];

function usesOf(role: SignalRole): Form['use'][] {
  if (role === 'repeater') return ['running', 'repeater'];
  return role === 'shunt' ? ['shunt'] : ['running'];
}

function formOf(entry: SignalEntry, file: LayoutFile, network: Network): Form | undefined {
  const primary =
    roleOf(entry) === 'co-acting'
      ? file.signals.find(({ name, repeats }) => name === entry.repeats && !repeats)
      : undefined;
  const wanted = entry.form ?? primary?.form ?? (roleOf(entry) === 'shunt' ? undefined : file.form);
  return network.forms.find(({ id, use }) => usesOf(roleOf(entry)).includes(use) && id === (wanted ?? id));
}

const INSTRUCTIONS = {
  absolute: 'AT STOP: DO NOT PASS WITHOUT AUTHORITY',
  pass: 'AT STOP: WAIT, THEN GO AT RESTRICTED SPEED',
};

export function makeSignal(entry: SignalEntry, approach: Leg, file: LayoutFile, network: Network): Signal {
  const role = roleOf(entry);
  const form = sure(formOf(entry, file, network));
  const optional = (aspect: Aspect) =>
    form.use === 'running' && role !== 'co-acting'
      ? OPTION_NAMES.find((option) => OPTIONS[option] === aspect)
      : undefined;
  const isFitted = (aspect: Aspect): boolean => {
    const option = optional(aspect);
    return (
      form.aspects[aspect] !== undefined &&
      (!option || entry[option] || (option === 'medium' && entry.preliminaryMedium))
    );
  };
  const plates: Partial<Record<SignalRole, Signal['plate']>> = {
    automatic: 'square',
    distant: 'triangle',
    repeater: undefined,
    'co-acting': undefined,
    shunt: undefined,
  };
  const follows = (role === 'repeater' || role === 'distant') && network.rules.has('crew-instruction-sign');
  const instruction = entry.instruction ?? (follows ? 'pass' : undefined);
  const permissive = entry.instruction ? entry.instruction === 'pass' && !follows : role === 'automatic' || entry.pSign;
  return {
    kind: 'signal',
    id: entry.name as SignalId,
    role,
    designation: entry.kind,
    form,
    aspects: ASPECTS.filter(isFitted),
    subsidiary: entry.subsidiary,
    permissive: entry.unattended || (network.rules.has('crew-permissive') && permissive),
    instruction: instruction && (entry.instructionText ?? INSTRUCTIONS[instruction]),
    aSign: entry.aSign,
    indicated: approach.track.indicated || !(entry.unattended || entry.repeats || role === 'automatic'),
    unattended: entry.unattended,
    marked: role === 'not-in-use' ? entry.marked : undefined,
    trainStop: entry.trainStop,
    routeIndicator: entry.routeIndicator,
    arrow: entry.arrow,
    plate: network.rules.has('marker-plates') ? (role in plates ? plates[role] : 'centred') : undefined,
    overlapM: role === 'shunt' || !network.rules.has('overlap-clear') ? 0 : (entry.overlapM ?? file.settings.overlapM),
    approach,
    repeatedBy: [],
    routes: [],
    routesTo: [],
    routesPast: [],
  };
}

const NEEDED_RULES: Partial<Record<SignalRole, RuleId>> = {
  automatic: 'automatic-signals',
  repeater: 'repeaters',
  'co-acting': 'repeaters',
};

export function hasKind({ rules }: Network, kind: Designation): boolean {
  const needed = NEEDED_RULES[roleOf({ kind })];
  return !needed || rules.has(needed);
}

function checkSignal(
  entry: SignalEntry,
  file: LayoutFile,
  network: Network,
  report: (field: string, message: string) => void,
): void {
  const role = roleOf(entry);
  const form = formOf(entry, file, network);
  if (!form) {
    const forms = network.forms.filter(({ use }) => usesOf(role).includes(use)).map(({ id }) => id);
    report('form', `${network.title} has no such form for a ${entry.kind} signal. Use ${listed(forms, 'or')}.`);
  }
  if (form && entry.repeats && role !== 'co-acting' && !form.aspects.CAUTION)
    report('form', `a ${entry.kind} signal needs a form that can show CAUTION.`);
  if (!hasKind(network, entry.kind)) report('kind', `${network.title} has no ${entry.kind} signals.`);
  for (const option of OPTION_NAMES) {
    if (entry[option] && form && !form.aspects[OPTIONS[option]])
      report(option, `on ${network.title}, the form ${form.id} cannot show ${OPTIONS[option]}.`);
  }
  if (entry.arrow && !(network.arrows && entry.side === 'right'))
    report(
      'arrow',
      network.arrows ? 'only a signal on the right carries an arrow.' : `signals on ${network.title} carry no arrow.`,
    );
  if (entry.pSign && !(role === 'outer-home' && network.rules.has('crew-permissive')))
    report('pSign', 'only an outer home carries a P sign, and only on a network that has permissive signals.');

  if (entry.aSign && role !== 'automatic') report('aSign', 'only an automatic signal carries an A sign.');
  if (entry.instruction && !network.rules.has('crew-instruction-sign'))
    report('instruction', `signals on ${network.title} carry no instruction sign.`);
  if (entry.instruction === 'absolute' && (entry.repeats ?? entry.unattended))
    report('instruction', 'nobody could authorise a train past this signal, so its sign cannot make it absolute.');
  if (entry.instructionText && !entry.instruction && !entry.repeats)
    report('instructionText', 'say what the sign means too, with instruction: absolute or pass.');
  if (entry.unattended && !(network.rules.has('crew-unattended') && /home|accept|starting/.test(role)))
    report(
      'unattended',
      'only a home, accept or starting signal is unattended, and only on a network that has unattended locations.',
    );
  if (
    entry.tonnage &&
    !(
      role === 'automatic' &&
      network.rules.has('pass-tonnage') &&
      file.signals.some(({ name }) => name === entry.tonnage)
    )
  )
    report(
      'tonnage',
      'a tonnage signal is an automatic signal, on a network that has them, and names a signal ahead of it.',
    );
  const primary = file.signals.find(({ name }) => name === entry.repeats);
  if (
    FOLLOWERS.includes(role) !== (entry.repeats !== undefined) ||
    (entry.repeats && (!primary || primary.repeats || roleOf(primary) === 'shunt'))
  ) {
    report(
      'repeats',
      'a repeater, co-acting, distant or approach signal, and no other, names under "repeats" the running signal that it follows.',
    );
  }
  const letter = entry.for === 'down' ? 'D' : 'U';
  const numbered = entry.name.startsWith(letter) && Math.abs(Number(entry.name.slice(1)) - entry.km) < 1;
  if (network.rules.has('marker-plates') && (role === 'automatic' || role === 'distant') && !numbered) {
    const name = `${letter}${Math.floor(entry.km)}`;
    report(
      'name',
      `its plate carries ${letter} and its kilometrage. Call it ${name}. Where two would share a name, add a decimal: ${name}.1.`,
    );
  }
}

export function checkSignals(file: LayoutFile, network: Network, report: Report, warn: Report): void {
  for (const [index, entry] of file.signals.entries()) {
    const path: Path = ['signals', index];
    checkSignal(entry, file, network, (field, message) => report([...path, field], message));
    const line = file.lines.find(({ name }) => name === entry.line);
    const unusual = line !== undefined && line.traffic !== 'both' && line.traffic !== entry.for;
    if (entry.side === 'right' && !unusual && roleOf(entry) !== 'co-acting') {
      warn(
        [...path, 'side'],
        `signal ${entry.name} stands on the right. Where it can, a signal stands left of its line or above it, except for the unusual direction on a double line.`,
      );
    }
  }
}

/** Signs and ways of working sections are the network's too. */
export function checkTerritory({ signs, sections, points }: LayoutFile, network: Network, report: Report): void {
  for (const [index, { kind }] of signs.entries())
    if (!network.signs.includes(kind))
      report(['signs', index, 'kind'], `${network.title} has no such sign. Use ${listed(network.signs, 'or')}.`);
  for (const [index, { working }] of sections.entries())
    if (!network.workings.includes(working))
      report(['sections', index, 'working'], `${network.title} has no ${working} working.`);
  for (const [index, { hand, control, catch: isCatch }] of points.entries())
    if (hand && (control ?? isCatch))
      report(['points', index, 'hand'], 'hand points have no control, and are not catch points.');
}

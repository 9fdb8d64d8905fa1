/** The form of a Condition Affecting the Network: establishing what goes on it, each of its items, and passing on its end. */
import { canTitle, conditionOf, laxityOf, stillToHearOfEnd } from '../knowledge/cans.ts';
import type { Can, CanForm } from '../knowledge/entries.ts';
import { isExcused, numberOf, type Desk } from '../knowledge/knowledge.ts';
import { siteText, siteOfTracks } from '../layout/kilometrage.ts';
import { sure } from '../layout/model.ts';
import type { CommandOf } from '../protocol/commands.ts';
import { CAN_PARTS, PART_TITLES, type CanPart } from '../protocol/terms.ts';
import { conditionWords } from '../talk/conditions.ts';
import { partyTitle } from '../talk/parties.ts';
import { assumed, duty, related, type Gate, type Owing } from './rule.ts';

/** As a command would name it. */
export const nameOfCan = (can: Can): string =>
  can.kind.subject === 'track'
    ? can.extent.length > 8 || can.byName
      ? can.tracks.join('; ')
      : siteText(can)
    : can.name;

/** A report that cannot be acted on until the caller has been asked where it is. */
export function placesOwed(desk: Desk, response: 'stop' | 'other'): Owing[] {
  return desk.knowledge.cans.flatMap(({ id, kind, doubt, reported, over, knownS }): Owing[] => {
    if (
      !doubt ||
      !reported ||
      over ||
      (kind.response === 'stop') !== (response === 'stop') ||
      isExcused(desk, reported.by)
    )
      return [];
    const why = doubt === 'vague' ? 'was too vague to act on' : 'gave a place and a signal that do not agree';
    return [
      {
        key: `${id} place`,
        what: `Establish the place: the report that ${kind.says} ${why}.`,
        next: { type: 'ask', party: reported.by, topic: 'where' },
        within: 'protectS',
        sinceS: knownS,
      },
    ];
  });
}

function signalsOwed(desk: Desk): Owing[] {
  return [...desk.knowledge.unclear].flatMap(([train, { signal, sinceS }]): Owing[] => {
    const party = numberOf(desk.knowledge, train);
    return isExcused(desk, party)
      ? []
      : [
          {
            key: `signal ${train}`,
            what: `Ask ${party} which signal looks wrong, and which lights it shows.`,
            next: { type: 'ask', party, topic: signal ? 'lights' : 'signal' },
            within: 'protectS',
            sinceS,
          },
        ];
  });
}

function neededParts({ kind, blockWorked, restrained }: Can): CanPart[] {
  const needed = [
    ...kind.ticks,
    kind.response === 'limit' && 'instructions',
    blockWorked && kind.id === 'signal' && 'block-working',
    restrained.length > 0 && 'restraint',
  ];
  return CAN_PARTS.filter((part) => needed.includes(part));
}

/** Why an item that is ticked does not belong on this form. */
function needlessTick(
  { layout }: Desk,
  can: Can,
  { speedKmh, instructions, lengthM }: CanForm,
  part: CanPart,
): string | undefined {
  const { kind, tracks, blockWorked } = can;
  const hasCrossing = tracks.some((id) => layout.tracks.get(id)?.levelCrossings[0] !== undefined);
  return {
    'block-working': blockWorked ? undefined : 'no block working has been started there',
    'level-crossing': hasCrossing ? undefined : 'there is no level crossing at the place',
    restraint: kind.response === 'stop' || kind.response === 'none' ? undefined : 'trains are not held back for this',
    instructions: (instructions ?? speedKmh ?? lengthM) ? undefined : 'none is written',
  }[part];
}

/** Wider limits are more cautious, up to where they no longer tell a driver where the trouble is. */
function isTooWide({ layout }: Desk, { form, reported, extent, tracks, beside, byName }: Can): boolean {
  if (!form?.site || !reported || byName || extent.length === 0) return false;
  const slackKm = layout.settings.wideM / 1000;
  const own = siteOfTracks(
    layout,
    [...tracks, ...(beside?.tracks ?? [])].map((id) => sure(layout.tracks.get(id))),
  );
  const ends = [...extent, ...own.extent].flatMap(({ fromKm, toKm }) => [fromKm, toKm]);
  return form.site.extent.some(
    ({ fromKm, toKm }) => fromKm < Math.min(...ends) - slackKm || toKm > Math.max(...ends) + slackKm,
  );
}

function formFault(desk: Desk, can: Can): string | undefined {
  const { form } = can;
  if (!form) return 'Record a CAN';
  if (form.speedKmh !== can.speedKmh) return 'Correct the speed on the CAN form';
  if (form.hours?.join() !== can.hours?.join()) return 'Correct the hours on the CAN form';
  const lax = laxityOf(desk, can, conditionOf(can));
  if (lax)
    return lax === 'speed'
      ? 'Correct the speed in the special instructions of the CAN form'
      : 'Correct the place on the CAN form';
  if (isTooWide(desk, can)) return 'Bring the limits on the CAN form in to the place';
  if (form.lengthM && can.lengthM && form.lengthM !== can.lengthM) return 'Correct the length on the CAN form';
  const needed = neededParts(can);
  const unticked = needed.find((part) => !form.parts.includes(part));
  if (unticked) return `Tick the ${PART_TITLES[unticked].toLowerCase()} item of the CAN form`;
  const [strike] = form.parts.flatMap((part) => {
    const why = needed.includes(part) ? undefined : needlessTick(desk, can, form, part);
    return why ? `Strike out the ${PART_TITLES[part].toLowerCase()} item of the CAN form, as ${why}` : [];
  });
  return strike;
}

/** The form as the report would have it. */
export function formFor(can: Can): CommandOf<'can'> {
  const { kind, speedKmh, hours, lengthM } = can;
  return {
    type: 'can',
    kind: kind.id,
    name: nameOfCan(can),
    speedKmh,
    hours: hours && [...hours],
    lengthM,
    parts: neededParts(can),
  };
}

function endsOwed(desk: Desk): Owing[] {
  return desk.knowledge.endedCans.flatMap((can) =>
    (can.form ? stillToHearOfEnd(desk, can) : [])
      .filter(({ name }) => !isExcused(desk, name))
      .map((party): Owing => ({
        key: `${can.id} ended ${party.name}`,
        what: `Tell the ${partyTitle(desk.layout, party)} that CAN ${can.number} has ended.`,
        next: { type: 'end-can', number: sure(can.number), to: [party.name] },
        within: 'dutyS',
        // One who has yet to come to the place will keep to the warning there.
        before:
          party.role === 'driver' && !can.reachedBy.some(({ train }) => train === party.train)
            ? { train: party.train, leaves: true }
            : undefined,
      })),
  );
}

export const canRecord = duty({
  id: 'can-record',
  title: 'A reported CAN is recorded on a numbered form, and its end is passed on',
  says: 'The form has the report, CAN block working, level crossing, restraint, special instructions, and who issued it to whom. Each item is ticked if it applies, and otherwise struck out. A vague or doubtful report is first questioned. The CAN stays in force while its cause lasts, and then all who were told or warned hear that it has ended.',
  cites: [
    related('NGE 206; NPR 004'),
    assumed(
      'the time allowed, when each item applies, that a speed restriction is a special instruction, and how the end is passed on',
    ),
  ],
  owed: (desk) => [
    ...signalsOwed(desk),
    ...placesOwed(desk, 'other'),
    ...desk.knowledge.cans.flatMap((can): Owing[] => {
      const fault = can.reported && !can.doubt && formFault(desk, can);
      return fault
        ? [
            {
              key: String(can.id),
              what: `${fault}. The report is that ${conditionWords(can)}.`,
              next: formFor(can),
              within: 'dutyS',
            },
          ]
        : [];
    }),
    ...endsOwed(desk),
  ],
});

export const canStillLasts: Gate<Can> = {
  ...canRecord,
  breach(desk, can) {
    if (!can.reported) return undefined;
    if (!can.over)
      return `Nobody has reported that the cause of ${canTitle(can)} is gone. It stays in force until someone does.`;
    const fault = !can.doubt && formFault(desk, can);
    return fault ? `${fault}, before it is ended. The report was that ${conditionWords(can)}.` : undefined;
  },
};

/** A trainer or a drill starts or ends something wrong on the line, and someone rings about it. */
import type { CanKind } from '../../layout/can-kinds.ts';
import { NOWHERE, siteIn, siteOfTracks, siteText, spotOn, type Site } from '../../layout/kilometrage.ts';
import { sure, type Layout } from '../../layout/model.ts';
import { endHazards, reportOf } from '../../people/colleagues/reporting.ts';
import { sendOnErrand } from '../../people/people.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { formatMinute } from '../../protocol/time.ts';
import { quoteWord } from '../../protocol/words.ts';
import { setFault } from '../../railway/equipment.ts';
import { causesOf, type Hazard } from '../../railway/hazards.ts';
import { besideOf, conditionWords, isSameTrouble } from '../../talk/conditions.ts';
import { dispatcherOf } from '../../talk/parties.ts';
import { Refused } from '../judging.ts';
import { findTrack } from '../looking-up.ts';
import { pointsNamed, trainNamed } from '../names.ts';
import { canKindNamed, placingFor, siteNamed } from '../places.ts';
import type { World } from '../world.ts';
import { checkParticulars } from './cans.ts';

/** Something that blocks the line, and is placed by a track circuit alone, lies halfway along it. */
export function siteOfHazard(layout: Layout, kind: CanKind, name: string): Site {
  const leg = kind.response === 'stop' ? findTrack(layout, name)?.legs[0] : undefined;
  return leg ? spotOn(layout, leg, leg.lengthM / 2) : siteNamed(layout, name);
}

function hazardFor(world: World, kind: CanKind, { name, speedKmh, hours }: CommandOf<'condition'>): Hazard {
  const { layout } = world;
  if (kind.subject === 'train') {
    const { id, number, runM } = trainNamed(world, name);
    return { ...NOWHERE, kind, name: number, train: id, failsAtM: runM + layout.settings.defectM };
  }
  const points = kind.subject === 'points' ? pointsNamed(layout, name) : undefined;
  const site = points ? siteOfTracks(layout, points.tracks) : siteOfHazard(layout, kind, name);
  return {
    ...site,
    kind,
    name: points?.id ?? sure(site.tracks[0]),
    beside: besideOf(layout, kind, site),
    speedKmh: kind.response === 'limit' ? (speedKmh ?? kind.speedKmh ?? layout.settings.slowKmh) : undefined,
    hours: hours ?? kind.hours,
  };
}

/** The kinds that equipment or a driver brings about are staged as faults. */
export function stagedKindNamed(layout: Layout, command: CommandOf<'condition'>): CanKind {
  const kind = canKindNamed(layout, command.kind);
  if (['signal', 'crossing', 'disabled'].includes(kind.id))
    throw new Refused(`For that, write: fail ${kind.subject} ${quoteWord(command.name)}.`);
  if (kind.subject !== 'track' && (command.vague ?? command.said))
    throw new Refused('Only a place on the line can be given vaguely, or wrongly.');
  if (command.unfounded && (kind.subject !== 'track' || kind.attendedBy === 'nobody'))
    throw new Refused('Only something on the line that someone is sent to look at can be a false alarm.');
  checkParticulars(kind, command);
  return kind;
}

/** `how` is the name that the record gives the fault. */
export function stageCondition(world: World, command: CommandOf<'condition'>, how = command.kind): string {
  const { layout, railway, nowS } = world;
  const kind = stagedKindNamed(layout, command);
  const hazard = hazardFor(world, kind, command);
  const placing = kind.subject === 'track' ? placingFor(layout, hazard, command) : { site: siteIn(hazard) };
  const by = dispatcherOf(layout);
  if (hazard.hours && hazard.hours[1] <= nowS)
    throw new Refused(`Its hours ended at ${formatMinute(hazard.hours[1])}. Give others, with "hours FROM TO".`);

  if (command.unfounded) {
    sendOnErrand(world, { is: 'call', by, tidings: reportOf(hazard, placing) }, 0);
    const text = `False alarm: it is reported that ${conditionWords(hazard)}.`;
    world.emit('fault', text, {
      equipment: kind.subject,
      name: hazard.name,
      how: 'unfounded',
      extent: hazard.extent,
      stage: 'started',
    });
    return text;
  }
  railway.hazards = [
    ...railway.hazards.filter(
      (other) => other.kind.id !== kind.id || other.name !== hazard.name || siteText(other) !== siteText(hazard),
    ),
    hazard,
  ];
  if (kind.subject === 'points') setFault(railway, 'points', hazard.name, 'no-detection', nowS);
  if (!command.unreported)
    sendOnErrand(world, { is: 'call', by, tidings: reportOf(hazard, (hazard.told = placing)) }, 0);
  if (hazard.hours) sendOnErrand(world, { is: 'attend', by, trouble: hazard }, hazard.hours[1] - nowS);
  for (const cause of causesOf(hazard)) world.firstSigns.delete(cause);
  const text = `Fault: ${conditionWords(hazard)}.`;
  world.emit('fault', text, {
    equipment: kind.subject,
    name: hazard.name,
    how,
    extent: hazard.extent,
    stage: 'started',
  });
  return text;
}

/** Whoever told the desk of each rings again. Gives whether there was any. */
export function endConditions(world: World, isEnded: (hazard: Hazard) => boolean): boolean {
  const ended = endHazards(world, isEnded);
  for (const trouble of ended) {
    world.errands = world.errands.filter(
      ({ errand }) => errand.is !== 'attend' || !isSameTrouble(errand.trouble, trouble),
    );
    if (trouble.told ?? world.knowledge.cans.some((can) => !can.over && isSameTrouble(can, trouble)))
      sendOnErrand(
        world,
        { is: 'call', by: dispatcherOf(world.layout), tidings: { is: 'condition-over', trouble, found: true } },
        0,
      );
  }
  return ended.length > 0;
}

/** Those who pass on reports of what is wrong on the line, have it put right, and say when it is. */
import { siteText } from '../../layout/kilometrage.ts';
import { sure } from '../../layout/model.ts';
import { setFault } from '../../railway/equipment.ts';
import type { Hazard } from '../../railway/hazards.ts';
import {
  conditionWords,
  doubtAbout,
  isSameTrouble,
  placingOf,
  type Placing,
  type Trouble,
} from '../../talk/conditions.ts';
import type { PartyMessage, Tidings } from '../../talk/messages.ts';
import type { People } from '../people.ts';

export function reportOf(hazard: Hazard, placing: Placing, seen = false): Extract<Tidings, { is: 'condition' }> {
  const { kind, speedKmh, hours } = hazard;
  const name = kind.subject === 'track' ? sure(placing.site.tracks[0]) : hazard.name;
  const trouble = { ...placing.site, kind, name, speedKmh, hours };
  return { is: 'condition', trouble, placing, seen, urgent: kind.response === 'stop' && kind.subject !== 'points' };
}

/** Asked where, they go back to whoever told them, and get it right. The least certain report comes first. */
export function confirmPlace({ layout, railway }: People): PartyMessage {
  const told = railway.hazards.filter(({ told, kind }) => told && kind.subject === 'track');
  const isWrong = (hazard: Hazard): boolean => siteText(sure(hazard.told).site) !== siteText(hazard);
  const hazard = told.find((each) => doubtAbout(layout, sure(each.told))) ?? told.find(isWrong) ?? told.at(-1);
  if (!hazard) return { is: 'nothing-to-tell' };
  hazard.told = placingOf(layout, hazard);
  return { ...reportOf(hazard, hazard.told), urgent: false };
}

/** Gives those that it has ended. */
export function endHazards(people: People, isEnded: (hazard: Hazard) => boolean): Hazard[] {
  const { railway } = people;
  const ended = railway.hazards.filter(isEnded);
  railway.hazards = railway.hazards.filter((each) => !ended.includes(each));
  for (const hazard of ended) {
    const { kind, name } = hazard;
    if (kind.subject === 'points') setFault(railway, 'points', name, undefined, people.nowS);
    people.emit('fault', `No longer so: ${conditionWords(hazard)}.`, {
      equipment: kind.subject,
      name,
      stage: 'repaired',
    });
  }
  return ended;
}

export function attend(people: People, trouble: Trouble): Tidings {
  return {
    is: 'condition-over',
    trouble,
    found: endHazards(people, (hazard) => isSameTrouble(hazard, trouble)).length > 0,
  };
}

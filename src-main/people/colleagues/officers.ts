/** Protection Officers, and the workers in their care. */
import { siteText } from '../../layout/kilometrage.ts';
import { sure, type Track, type TrackId, type TrainId } from '../../layout/model.ts';
import type { Topic } from '../../protocol/terms.ts';
import { placingOf } from '../../talk/conditions.ts';
import type { Answer, DeskMessage, Tidings } from '../../talk/messages.ts';
import { officerOf, type Colleague } from '../../talk/parties.ts';
import { sendOnErrand, type Gang, type People } from '../people.ts';

export function agreeToTrain({ gangs, railway }: People, asked: Extract<DeskMessage, { is: 'admit' }>): Answer {
  const { work, train } = asked;
  const gang = gangs.find((each) => each.work.number === work);
  const use = railway.trains.get(train.train)?.type.use;
  if (!gang || !use) return { is: 'not-for-me' };
  if (use !== 'traffic') gang.admitted.push(train.train);
  return { is: 'admission', work, train, agreed: use !== 'traffic' };
}

/** Asked where they are, a Protection Officer looks again, and gets it right. */
export function describeWork({ gangs, layout }: People, { name }: Colleague, topic: Topic): Answer {
  const gang = gangs.find(({ work }) => officerOf(work.number).name === name);
  if (!gang || (topic !== 'who' && topic !== 'what' && topic !== 'where')) return { is: 'nothing-to-tell' };
  if (topic === 'where') gang.told = placingOf(layout, gang.work);
  return { is: 'work-detail', topic, work: { ...gang.work, ...gang.told.site }, placing: gang.told };
}

/** The workers go where the Protection Officer understood the protection to be. One who had the place wrong stays put. */
export function startWork(people: People, work: number, tracks: readonly TrackId[]): void {
  const gang = sure(people.gangs.find((each) => each.work.number === work));
  if (gang.on.length === 0)
    sendOnErrand(people, { is: 'work', by: officerOf(work), work }, (gang.work.minutes ?? Infinity) * 60);
  gang.on = siteText(gang.told.site) === siteText(gang.work) ? tracks : gang.work.tracks;
}

export function finishWork(people: People, number: number): Tidings {
  const gang = sure(people.gangs.find(({ work }) => work.number === number));
  people.gangs = people.gangs.filter((other) => other !== gang);
  return { is: 'work-done', work: gang.work };
}

export function clearTheTrack({ gangs, layout, nowS }: People, { name }: Colleague): Answer {
  const gang = gangs.find(({ work }) => officerOf(work.number).name === name);
  if (gang) gang.clearUntilS = nowS + layout.settings.protectS;
  return { is: gang ? 'clear-of-track' : 'not-for-me' };
}

/** Those whom a train puts at risk by going from one track onto the next. */
export const gangMet = ({ gangs }: People, train: TrainId, from: Track, onto: Track): Gang | undefined =>
  gangs.find(({ on, admitted }) => on.includes(onto.id) && !on.includes(from.id) && !admitted.includes(train));

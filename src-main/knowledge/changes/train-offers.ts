/** Keeping the book of trains offered to and by adjoining desks. */
import type { TrainOffer } from '../entries.ts';
import type { Recorder } from '../knowledge.ts';
import { offerOf, offerWords } from '../train-offers.ts';
import { edit } from './edit.ts';

function recordOffer({ emit }: Recorder, offer: TrainOffer, stage: string, text: string): string {
  emit('offer', text, { ...offer, stage });
  return text;
}

/** A train is on offer once at a time, so this takes the place of any earlier entry. */
export function enterOffer(desk: Recorder, offer: TrainOffer): string {
  const knowledge = edit(desk.knowledge);
  const earlier = offerOf(desk, offer.train);
  if (earlier) Object.assign(earlier, offer);
  else knowledge.trainOffers.push(offer);
  return recordOffer(desk, offer, offer.stage, offerWords(offer));
}

export function endOffer(desk: Recorder, offer: TrainOffer, stage: 'declined' | 'received'): string {
  const knowledge = edit(desk.knowledge);
  knowledge.trainOffers = knowledge.trainOffers.filter((other) => other !== offer);
  const where = offer.way === 'out' ? `reached ${offer.neighbour}` : 'come in';
  const text = stage === 'received' ? `${offer.train} has ${where}.` : `The offer of ${offer.train} is off.`;
  return recordOffer(desk, offer, stage, text);
}

/** A train has crossed a boundary, one way or the other. */
export function noteCrossing(desk: Recorder, train: string, neighbour: string, way: TrainOffer['way']): void {
  const found = offerOf(desk, train);
  if (way === 'in' && found?.neighbour === neighbour) endOffer(desk, found, 'received');
  // One that ran past its signal arrives whether or not it was accepted.
  if (way === 'out' && desk.knowledge.adjoining.includes(neighbour))
    enterOffer(desk, { train, neighbour, way, stage: 'sent' });
}

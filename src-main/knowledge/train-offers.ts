/** Trains pass between adjoining desks by offer and acceptance. The procedure is ours, and no railway's. */
import { boundariesOf, type Route } from '../layout/model.ts';
import type { TrainOffer } from './entries.ts';
import type { Desk } from './knowledge.ts';

/** The adjoining desk that a route commits a train to. */
export function deskBeyond({ knowledge }: Desk, { exit, onward }: Route): string | undefined {
  const end = onward.at(-1)?.post ?? exit;
  return end.kind === 'boundary' && knowledge.adjoining.includes(end.neighbour) ? end.neighbour : undefined;
}

export const offerOf = ({ knowledge }: Desk, train: string): TrainOffer | undefined =>
  knowledge.trainOffers.find((offer) => offer.train.toLowerCase() === train.toLowerCase());

export function isAccepted(desk: Desk, train: string | undefined, neighbour: string): boolean {
  const offer = train === undefined ? undefined : offerOf(desk, train);
  return offer?.way === 'out' && offer.neighbour === neighbour && offer.stage === 'accepted';
}

/** One train at a time is on its way in, and none while one is on its way out over the same single line. */
export function offerInTheWay({ layout, knowledge }: Desk, neighbour: string): TrainOffer | undefined {
  const single = boundariesOf(layout).some(
    (each) => each.neighbour === neighbour && each.inward && each.approach.line.traffic === 'both',
  );
  return knowledge.trainOffers.find(
    (each) => each.neighbour === neighbour && each.stage !== 'offered' && (each.way === 'in' || single),
  );
}

export function offerWords({ train, neighbour, way, stage, noRoom }: TrainOffer): string {
  if (noRoom && stage === 'offered')
    return `${neighbour} asks whether to send ${train}, which has nowhere to go yet. Otherwise it comes when there is room.`;
  if (way === 'out')
    return {
      offered: `${train} is offered to ${neighbour}.`,
      accepted: `${neighbour} has accepted ${train}.`,
      sent: `${train} is on its way to ${neighbour}.`,
    }[stage];
  return {
    offered: `${neighbour} offers ${train}.`,
    accepted: `${train} is accepted from ${neighbour}.`,
    sent: `${train} is on its way from ${neighbour}.`,
  }[stage];
}

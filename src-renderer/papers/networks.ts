/** The networks that have a course, and the places for which a paper can be made. */
import type { Listing } from '../../src-main/protocol/messages.ts';
import { paperChoicesSchema, type PaperChoices } from '../../src-main/protocol/papers.ts';

type PapersAt = { network?: string; offer?: string };
export type PaperAsked = PapersAt & PaperChoices;

export const ANY_PAPER: PaperChoices = paperChoicesSchema.parse({});

export interface NetworkListing {
  id: string;
  title: string;
  /** Only a trainer's own layouts are on it. */
  own: boolean;
  rules: string[];
  papersAt: PapersAt;
}

const layoutsIn = (listings: Listing[]): Listing[] =>
  listings.filter(({ kind, broken }) => kind === 'layout' && !broken);

export function networksIn(listings: Listing[]): NetworkListing[] {
  return layoutsIn(listings)
    .toSorted((a, b) => Number(a.own) - Number(b.own))
    .filter((layout, index, all) => all.findIndex(({ networkId }) => networkId === layout.networkId) === index)
    .map(({ id: offer, networkId: id, network: title, own, rules }) => ({
      id,
      title,
      own,
      rules,
      papersAt: own ? { offer } : { network: id },
    }));
}

/** Each network as a whole, and then each layout. */
export const paperPlacesIn = (listings: Listing[]): { key: string; title: string; network: string; at: PapersAt }[] => [
  ...networksIn(listings)
    .filter(({ own }) => !own)
    .map(({ id, title, papersAt }) => ({
      key: `papers-on-${id}`,
      title: `${title}, any layout`,
      network: id,
      at: papersAt,
    })),
  ...layoutsIn(listings).map(({ id, title, own, networkId }) => ({
    key: `papers-at-${id}`,
    title: own ? `${title} (your own)` : title,
    network: networkId,
    at: { offer: id },
  })),
];

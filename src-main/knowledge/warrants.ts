/** Tokens, Train Orders and special authorities in the desk's books. */
import type { Section, TrackId } from '../layout/model.ts';
import type { WarrantTerms } from '../talk/terms.ts';
import type { Warrant } from './entries.ts';
import type { Knowledge } from './knowledge.ts';

export const warrantsOver = ({ warrants }: Knowledge, tracks: readonly TrackId[]): Warrant[] =>
  warrants.filter((warrant) => warrant.tracks.some((id) => tracks.includes(id)));

export const tokenFor = ({ id, tracks }: Section): Omit<WarrantTerms, 'number'> => ({
  kind: 'token',
  section: id,
  tracks: tracks.map((track) => track.id),
  legs: [],
});

/** As they are spoken, without what only the desk's books have. */
export const termsOfWarrant = ({
  train: _train,
  trainNumber: _number,
  inForce: _inForce,
  ...terms
}: Warrant): WarrantTerms => terms;

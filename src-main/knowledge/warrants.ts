/** Tokens, Train Orders and special authorities in the desk's books. */

import { postTitle, sure, type Layout, type Section, type TrackId, type TrainId } from '../layout/model.ts';
import { capitalised } from '../protocol/prose.ts';
import { WARRANT_TITLES } from '../protocol/terms.ts';
import { numberOf, type Knowledge, type Recorder } from './knowledge.ts';
import type { Warrant } from './papers.ts';
import { registerOut } from './register.ts';

export const warrantName = ({ kind, number, section }: Warrant): string =>
  kind === 'token' ? `the token for the ${section} section` : `${WARRANT_TITLES[kind]} ${number}`;

/** With its limits. A driver who has misheard has another `limit`. */
export function warrantWords(layout: Layout, warrant: Warrant, limit = warrant.limit): string {
  const from = warrant.signal ? ` from signal ${warrant.signal}` : '';
  return `${warrantName(warrant)}${limit === undefined ? '' : `, to proceed${from} to ${postTitle(sure(layout.posts.get(limit)))}`}`;
}

const STAGES = {
  issued: 'is issued to',
  'in-force': 'is in force for',
  fulfilled: 'is given up by',
  cancelled: 'is taken back from',
  lapsed: 'has lapsed unacknowledged, for',
};

export function recordWarrant(
  { layout, emit }: Recorder,
  warrant: Warrant,
  stage: keyof typeof STAGES,
  by = '',
): string {
  const { number, kind: warrantKind, trainNumber: train, section, signal, limit } = warrant;
  const text = `${capitalised(warrantWords(layout, warrant))}${limit ? ',' : ''} ${STAGES[stage]} ${train}${by && `, at ${by}`}.`;
  emit('warrant', text, {
    number,
    warrantKind,
    stage,
    train,
    section,
    signal,
    limit,
    about: signal ? [`signal ${signal}`] : [],
  });
  return text;
}

export const warrantsOver = ({ warrants }: Knowledge, tracks: readonly TrackId[]): Warrant[] =>
  warrants.filter((warrant) => warrant.tracks.some((id) => tracks.includes(id)));

/** The register then has the train out of all its line, except where it says that it is still standing. */
export function endWarrant(desk: Recorder, number: number, stage: 'fulfilled' | 'cancelled' | 'lapsed', by = ''): void {
  const { layout, interlocking, knowledge } = desk;
  const warrant = knowledge.warrants.find((each) => each.number === number);
  if (!warrant) return;
  knowledge.warrants = knowledge.warrants.filter((other) => other !== warrant);
  for (const id of warrant.tracks) {
    if (!layout.tracks.get(id)?.detected && !interlocking.described.get(id)?.includes(warrant.train))
      registerOut(knowledge, id, warrant.train, interlocking.nowS);
  }
  recordWarrant(desk, warrant, stage, by);
}

export type Terms = Pick<Warrant, 'kind' | 'tracks' | 'legs' | 'section' | 'limit' | 'signal'>;

export const tokenFor = ({ id, tracks }: Section): Terms => ({
  kind: 'token',
  section: id,
  tracks: tracks.map((track) => track.id),
  legs: [],
});

/** It has its line from now, though its driver has yet to take it. */
export function newWarrant(knowledge: Knowledge, terms: Terms, train: TrainId): Warrant {
  const warrant = {
    ...terms,
    number: ++knowledge.warrantsIssued,
    train,
    trainNumber: numberOf(knowledge, train),
    inForce: false,
  };
  knowledge.warrants.push(warrant);
  return warrant;
}

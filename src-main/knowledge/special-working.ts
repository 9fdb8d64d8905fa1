/** What the controller has authorised, and where the pilot is. */
import type { Post, Track, TrainId } from '../layout/model.ts';
import type { Grant, Overrun, PilotWorking, Warrant } from './entries.ts';
import type { Knowledge } from './knowledge.ts';

export const spaGrantFor = ({ grants }: Knowledge, train: TrainId, signal: string, limit: string): Grant | undefined =>
  grants.find(
    ({ proposal }) =>
      proposal.is === 'spa' && proposal.for.train === train && proposal.signal === signal && proposal.limit === limit,
  );

export const occupancyGrantFor = ({ grants }: Knowledge, work: number): Grant | undefined =>
  grants.find(({ proposal }) => proposal.is === 'occupancy' && proposal.work.number === work);

export const pilotWorkingOver = ({ pilotWorking }: Knowledge, tracks: readonly Track[]): PilotWorking | undefined =>
  pilotWorking && tracks.some(({ id }) => pilotWorking.grant.proposal.tracks.includes(id)) ? pilotWorking : undefined;

/** The end at which a train that runs over these legs goes in. */
export const endEnteredBy = ({ grant }: PilotWorking, legs: readonly number[]): 'start' | 'finish' =>
  legs.some((leg) => grant.proposal.legs.includes(leg)) ? 'start' : 'finish';

/** The end of the section that a post stands at, if it stands at either. */
export function endAt({ grant: { proposal } }: PilotWorking, post: Post): 'start' | 'finish' | undefined {
  if (post.id === proposal.limit) return 'finish';
  const into = post.kind === 'signal' ? post.routes.flatMap(({ legs }) => legs) : [];
  if (post.id === proposal.signal || into.some(({ index }) => proposal.legs.includes(index))) return 'start';
  return into.some(({ opposite }) => proposal.legs.includes(opposite.index)) ? 'finish' : undefined;
}

export const staffHolder = ({ warrants }: Knowledge): Warrant | undefined =>
  warrants.find(({ kind, authorisedAs }) => kind === 'pilot-staff' && authorisedAs);

export const overrunBy = ({ overruns }: Knowledge, train: TrainId): Overrun | undefined =>
  overruns.find((each) => each.train === train && !each.moved);

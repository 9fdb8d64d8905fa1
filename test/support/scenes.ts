/** Openings at Kurrabin Junction that several stories share. */
import { consultAll, kurrabin, sitDown } from './story.ts';

type Desk = ReturnType<typeof sitDown>;

/** A timetable row for a train that stands on the Down Main at the start. */
export const standing = (train: string, km: number, type = 'Railcar') =>
  `${train},start,,,,06:00,${type},,down,Down Main,${km}`;
export const atHome = (train: string, type?: string) => standing(train, 198.62, type);
/** A row that keeps a train at platform 2 for the rest of the story. */
export const waitsAtPlatform = (train: string) => `${train},stop,Kurrabin,2,,09:00`;

/** Each finding so far, as its rule's id and its message. */
export const findingsOf = ({ exercise }: Desk) => exercise.findings.map(({ rule, message }) => `${rule}: ${message}`);

export const isRinging = ({ world }: Desk) => world.calls.some(({ state }) => state === 'incoming');

/** A stands at signal 3, which will not clear, and all is ready for its authority. Block 1 is on 52 points. */
export function heldAtFailedHome(mode: 'enforce' | 'assess' = 'assess', type?: string) {
  const desk = sitDown(kurrabin(atHome('A', type)), mode);
  desk.work('fail signal 3 nothing-clears', 'route 3 7');
  desk.hear('I am standing at signal 3');
  desk.work(...consultAll('3', '7'), 'block points 52 A');
  return desk;
}

/** The signallers beyond the desk's boundaries, who know what has come to them, what they have sent and been told. */
import { sure, type Track, type TrainId } from '../../layout/model.ts';
import type { Train } from '../../railway/railway.ts';
import { closedBy, type Condition } from '../../talk/conditions.ts';
import type { Answer, DeskMessage, Notice } from '../../talk/messages.ts';
import { driverOf, neighbourAt } from '../../talk/parties.ts';
import type { WarrantTerms } from '../../talk/terms.ts';
import { takeWarning, takeWarrant } from '../drivers/instructions.ts';
import type { People } from '../people.ts';
import { endCallWith, passOn } from '../telephone.ts';

const TRAINS_REMEMBERED = 200;

type Books = NonNullable<ReturnType<People['neighbours']['get']>>;

function booksOf({ neighbours }: People, name: string): Books {
  if (!neighbours.has(name)) neighbours.set(name, { arrivedS: new Map(), sentS: new Map(), conditions: [] });
  return sure(neighbours.get(name));
}

function remember(times: Map<TrainId, number>, train: TrainId, nowS: number): void {
  if (times.set(train, nowS).size > TRAINS_REMEMBERED) times.delete(sure(times.keys().next().value));
}

export function farEndReport(people: People, name: string, asked: Extract<DeskMessage, { is: 'ask-block' }>): Answer {
  const { block, last } = asked;
  const { arrivedS, sentS } = booksOf(people, name);
  return {
    is: 'far-end',
    block,
    last: last && { ...last, arrivedS: arrivedS.get(last.train), sentS: sentS.get(last.train) },
  };
}

export function warnOf(people: People, name: string, condition: Condition): void {
  const books = booksOf(people, name);
  books.conditions = [...books.conditions.filter(({ id }) => id !== condition.id), condition];
}

/** A neighbour sends no train towards line that they have been told is closed. */
export const holdsTrains = ({ neighbours }: People, name: string, tracks: readonly Track[]): boolean =>
  neighbours
    .get(name)
    ?.conditions.some(
      (condition) =>
        condition.kind.subject === 'track' && closedBy(condition).some((id) => tracks.some((track) => track.id === id)),
    ) ?? false;

/** The neighbour gives a train its token or the pilot, and the warning of each CAN that they have been told of. */
export function sendTrain(people: People, name: string, train: Train, token: WarrantTerms | undefined): void {
  const { sentS, conditions } = booksOf(people, name);
  const driver = sure(people.drivers.get(train.id));
  const tell = (notice: Notice): unknown => people.toDesk.push({ is: 'notice', party: neighbourAt(name), notice });
  remember(sentS, train.id, people.nowS);
  if (token) {
    takeWarrant(driver, token);
    tell({ is: 'sent-with-token', train: train.id, warrant: token });
  }
  for (const condition of conditions) {
    takeWarning(driver, condition);
    tell({ is: 'sent-warned', train: train.id, condition });
  }
}

/** The neighbour passes on what the driver has still to report. */
export function receiveTrain(people: People, name: string, train: Train): void {
  const party = driverOf(train);
  remember(booksOf(people, name).arrivedS, train.id, people.nowS);
  for (const { purpose } of people.drivers.get(train.id)?.transits ?? [])
    if (!('warrant' in purpose)) passOn(people, party, { is: 'through', purpose });
  endCallWith(people, party);
}

export function stopWarningOf({ neighbours }: People, name: string, { id }: Condition): void {
  const books = neighbours.get(name);
  if (books) books.conditions = books.conditions.filter((condition) => condition.id !== id);
}

/** The controller, who authorises special working and chooses how a train in trouble is moved. They go by their own train graph. */
import { isRunning, type Leg, type TrackId, type TrainId } from '../../layout/model.ts';
import { follow, pathOver } from '../../layout/paths.ts';
import { ASSURANCES, type Method } from '../../protocol/terms.ts';
import { machineOf } from '../../railway/equipment.ts';
import type { Train } from '../../railway/railway.ts';
import { headLeg, realLie } from '../../railway/trains.ts';
import type { Answer, ControllersReason, PartyMessage, Tidings } from '../../talk/messages.ts';
import { CONTROLLER, PILOT } from '../../talk/parties.ts';
import type { Proposal } from '../../talk/terms.ts';
import { sendOnErrand, type People } from '../people.ts';

type Decision = Extract<Tidings, { is: 'decision' }>;

const endsAtSignal = ({ post }: Leg): boolean => post !== undefined && (post.kind !== 'signal' || isRunning(post));

function otherTrainOn({ railway }: People, tracks: readonly TrackId[], own?: TrainId): string | undefined {
  const others = tracks
    .flatMap((id) => railway.trainsOn.get(id) ?? [])
    .filter((id) => id !== own && railway.faults.train.get(id) !== 'disabled');
  return others[0] && railway.trains.get(others[0])?.number;
}

/** To the next signal ahead, or back to the one that it has just passed. */
function wayOut({ railway }: People, train: Train, method: Method): Leg[] {
  const head = headLeg(railway, train);
  const isBehindSignal = ({ opposite }: Leg): boolean =>
    opposite !== head && opposite.post?.kind === 'signal' && isRunning(opposite.post);
  return (
    (method === 'forward'
      ? follow(head, realLie(railway), endsAtSignal)
      : follow(head.opposite, realLie(railway), isBehindSignal)) ?? []
  );
}

const inTheWay = (people: People, train: Train, legs: Leg[]): string | undefined =>
  otherTrainOn(
    people,
    legs.map(({ track }) => track.id),
    train.id,
  );

function methodAfterOverrun(people: People, train: Train): Method {
  const ahead = wayOut(people, train, 'forward');
  const isSet = pathOver(ahead).settings.every(({ points, lie }) => machineOf(people.railway, points.id).lie === lie);
  const staysOffSingleLine = ahead.every(({ track }) => track.singleLines.length === 0 && !track.section);
  return ahead.length > 0 && isSet && staysOffSingleLine && !inTheWay(people, train, ahead) ? 'forward' : 'back';
}

/** From the rear, unless the only train that could get to it is ahead. */
function methodOfAssisting({ railway }: People, train: Train): Method {
  const head = headLeg(railway, train);
  const canCome = (to: Leg): boolean => {
    const legs = new Set([to]);
    for (const leg of legs) for (const way of leg.opposite.ways) legs.add(way.to.opposite);
    return [...railway.trains.values()].some((other) => other !== train && legs.has(headLeg(railway, other)));
  };
  return !canCome(head) && canCome(head.opposite) ? 'front' : 'rear';
}

export function chooseMethod(people: People, train: Train, overran: boolean): Decision {
  const method = overran ? methodAfterOverrun(people, train) : methodOfAssisting(people, train);
  return {
    is: 'decision',
    proposal: { is: 'method', for: { train: train.id, number: train.number }, method },
    onReport: true,
  };
}

function objectionTo(people: People, proposal: Proposal): ControllersReason | undefined {
  let train: string | undefined;
  if (proposal.is === 'method') {
    const moved = people.railway.trains.get(proposal.for.train);
    const drives = proposal.method === 'forward' || proposal.method === 'back';
    train = moved && drives ? inTheWay(people, moved, wayOut(people, moved, proposal.method)) : undefined;
  } else if (people.railway.faults.party.has(CONTROLLER.name)) return { is: 'not-now' };
  else
    train =
      proposal.is === 'occupancy'
        ? otherTrainOn(people, proposal.work.tracks)
        : otherTrainOn(people, proposal.tracks, proposal.for.train);
  return train === undefined ? undefined : { is: 'train-in-the-way', train };
}

export function decide(people: People, proposal: Proposal): Decision {
  const refused = objectionTo(people, proposal);
  if (refused || proposal.is === 'method') return { is: 'decision', proposal, refused };
  if (proposal.is === 'pilot-staff') sendPilot(people, proposal.signal);
  return { is: 'decision', proposal, number: ++people.lastAuthorised };
}

/** How a train is moved is settled on the call. Special working takes time, and every assurance. */
export function consider(people: People, proposal: Proposal): PartyMessage {
  if (proposal.is === 'method') return decide(people, proposal);
  const lacking = ASSURANCES.filter((each) => !proposal.assurances.includes(each));
  if (lacking.length > 0) return { is: 'decision', proposal, refused: { is: 'unassured', lacking } };
  const inS = people.layout.settings.controllerS;
  sendOnErrand(people, { is: 'decide', by: CONTROLLER, proposal }, inS);
  return { is: 'considering', inS };
}

export function recallPilot(people: People): void {
  people.errands = people.errands.filter(({ errand }) => errand.by.role !== 'pilot');
}

export function sendPilot(people: People, end: string): Answer {
  const inS = people.layout.settings.groundS;
  recallPilot(people);
  sendOnErrand(people, { is: 'call', by: PILOT, tidings: { is: 'pilot-at', end } }, inS);
  return { is: 'pilot-going', end, inS };
}

/** Offering and accepting trains, and what comes of it at the far desk. */
import { setAmong } from '../../interlocking/holds.ts';
import { followCalled } from '../../interlocking/points.ts';
import { endOffer, enterOffer } from '../../knowledge/changes/train-offers.ts';
import type { TrainOffer } from '../../knowledge/entries.ts';
import { authorityOf, numberOf } from '../../knowledge/knowledge.ts';
import { deskBeyond, isAccepted, offerInTheWay, offerOf, offerWords } from '../../knowledge/train-offers.ts';
import { isWorked, legAt, type Route, type Service, type TrainId } from '../../layout/model.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { listed } from '../../protocol/prose.ts';
import { neighbourAt } from '../../talk/parties.ts';
import { Refused, type Act } from '../judging.ts';
import { sameName } from '../looking-up.ts';
import { trainNamed } from '../names.ts';
import type { World } from '../world.ts';
import { address } from './speaking.ts';

/** Like a lock, this holds in both modes: the far desk has no other way to keep a train out. */
export function checkAccepted(world: World, route: Route, train: TrainId | undefined): void {
  const neighbour = deskBeyond(world, route);
  const number = train === undefined ? undefined : numberOf(world.knowledge, train);
  if (neighbour && !isAccepted(world, number, neighbour))
    throw new Refused(
      `${neighbour} has not accepted ${number ?? 'a train that is coming to this signal'}. Right-click the train, and offer it.`,
    );
}

export function offer({ world }: Act, command: CommandOf<'offer'>): string {
  const { layout, knowledge } = world;
  const train = trainNamed(world, command.train).number;
  const wanted = command.party ?? layout.services.get(train)?.leavesBy?.neighbour ?? '';
  const neighbour = knowledge.adjoining.find((each) => sameName(each, wanted));
  if (!neighbour)
    throw new Refused(
      knowledge.adjoining.length > 0
        ? `A train can be offered to ${listed(knowledge.adjoining, 'or')}. Any other neighbour takes it unasked.`
        : 'No desk adjoins this one, so its neighbours take trains unasked.',
    );
  const earlier = offerOf(world, train);
  if (earlier) throw new Refused(offerWords(earlier));
  address(world, neighbourAt(neighbour), { is: 'offer', train });
  return enterOffer(world, { train, neighbour, way: 'out', stage: 'offered' });
}

function offerNamed(world: World, train: string): TrainOffer {
  const found = offerOf(world, train);
  if (!found) throw new Refused(`${train} is not on offer.`);
  return found;
}

export function accept({ world }: Act, { train }: CommandOf<'accept'>): string {
  const found = offerNamed(world, train);
  const other = found.way === 'in' && found.stage === 'offered' ? offerInTheWay(world, found.neighbour) : found;
  if (other)
    throw new Refused(`${offerWords(other)}${other === found ? '' : ' Accept the next when that one has arrived.'}`);
  address(world, neighbourAt(found.neighbour), { is: 'accept', train: found.train });
  return enterOffer(world, { ...found, stage: 'accepted' });
}

/** It is short of the signal that leads to the far desk, and that signal is not set for it. */
function canBeHeld(world: World, { train, neighbour }: TrainOffer): boolean {
  const { layout, interlocking, knowledge } = world;
  const [id, described] = [...knowledge.describer].find(([, { number }]) => number === train) ?? [];
  if (id === undefined || !described) return true;
  const ahead = followCalled(interlocking, legAt(layout, described.leg), ({ ways }) => ways.length === 0) ?? [];
  const signals = ahead.flatMap(({ post }) => (post?.kind === 'signal' && isWorked(post) ? post : []));
  const leading = signals.flatMap(({ routes }) => routes.filter((route) => deskBeyond(world, route) === neighbour));
  return signals.length > 0 && !setAmong(interlocking, leading) && !authorityOf(knowledge, id);
}

export function decline({ world }: Act, { train }: CommandOf<'decline'>): string {
  const found = offerNamed(world, train);
  if (found.stage !== 'offered' && found.way === 'in')
    throw new Refused(
      `${offerWords(found)} It may be signalled by now, so ring ${found.neighbour} and have them take the offer back.`,
    );
  if (found.stage === 'sent' || (found.stage === 'accepted' && !canBeHeld(world, found)))
    throw new Refused(`${found.train} is signalled towards ${found.neighbour}, or on its way there.`);
  address(world, neighbourAt(found.neighbour), {
    is: found.way === 'in' ? 'decline' : 'take-back-offer',
    train: found.train,
  });
  return endOffer(world, found, 'declined');
}

/** A train that this desk's timetable does not bring that way runs as one that it does. */
function expectFrom(world: World, neighbour: string, train: string): void {
  const { services } = world.layout;
  const comesFromThere = (service: Service | undefined): boolean =>
    service?.origin !== undefined && 'boundary' in service.origin && service.origin.boundary.neighbour === neighbour;
  const like = comesFromThere(services.get(train)) ? undefined : [...services.values()].find(comesFromThere);
  if (like)
    services.set(train, {
      ...like,
      number: train,
      description: `From ${neighbour}, out of course`,
      calls: [],
      forms: undefined,
    });
  world.coming = world.coming.filter((each) => each !== train);
  world.expected = world.expected.filter((each) => each !== train);
  if (comesFromThere(services.get(train))) world.waiting.push(train);
}

export function hearNeighbour(world: World, { party: neighbour, has, train }: CommandOf<'neighbour'>): string {
  const fresh =
    has === 'offered' || has === 'sent' ? ({ train, neighbour, way: 'in', stage: has } as const) : undefined;
  const found = offerOf(world, train) ?? fresh;
  if (!found) return `${train} is not on offer.`;
  if (has === 'declined' || has === 'received') return endOffer(world, found, has);
  if (has === 'sent') expectFrom(world, neighbour, train);
  return enterOffer(world, { ...found, stage: has });
}

/** Giving an authority, judging it, and cancelling it. */
import { lineBeyond, tonnageLengthFor } from '../../knowledge/block.ts';
import { endAuthority, enterAuthority, recordAuthority } from '../../knowledge/changes/authorities.ts';
import { enquiriesOn, isStale } from '../../knowledge/enquiries.ts';
import type { Authority } from '../../knowledge/entries.ts';
import { authorityOf } from '../../knowledge/knowledge.ts';
import { piecesOf, pointsOn } from '../../layout/diagram.ts';
import { postTitle, signalAt, type Leg, type SignalId, type TrainId } from '../../layout/model.ts';
import { pathOver, tonnageBlocks } from '../../layout/paths.ts';
import { relayFor } from '../../people/telephone.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { listed } from '../../protocol/prose.ts';
import type { Train } from '../../railway/railway.ts';
import { isPartlyOutside } from '../../railway/trains.ts';
import { runawayHasStopped } from '../../rules/calling-drivers.ts';
import { defectIsExamined } from '../../rules/cans.ts';
import { PASSING_GATES, sourcesOwed } from '../../rules/passing-at-stop.ts';
import { isBreach, verdictsOn, type Verdict } from '../../rules/rule.ts';
import { MOVING_GATES, SENDING_ON_GATES } from '../../rules/shunting.ts';
import { staffIsHeld } from '../../rules/special-working.ts';
import { testIsOver } from '../../rules/testing-signals.ts';
import { assistArranged, methodIsChosen } from '../../rules/trains-in-trouble.ts';
import { unsignalledChecklist } from '../../rules/unsignalled-movements.ts';
import { driverOf, type Crew } from '../../talk/parties.ts';
import { blockIn, type AuthorityTerms } from '../../talk/terms.ts';
import { movementOf, Refused, willReverseOn, type Act } from '../judging.ts';
import { postNamed, signalNamed, spelt, trainNamed } from '../names.ts';
import { passToDesk } from '../passing-to-desk.ts';
import type { World } from '../world.ts';
import { checkAccepted } from './offering.ts';
import { address, checkNothingPending, wordsOf } from './speaking.ts';
import { unsignalledPath } from './unsignalled-path.ts';
import type { Leave } from '../../talk/understanding/reading.ts';
import { saidIsTrue } from '../../rules/telling-the-driver.ts';

export function authorityVerdicts(world: World, authority: Authority): Verdict[] {
  const movement = movementOf(world, authority);
  const { route } = movement;
  const { spoken, train, trainNumber: number } = authority;
  const way = 'way' in spoken.movement ? spoken.movement.way : 'forward';
  const anyMovement = verdictsOn<{ train: TrainId; way: typeof way }>(
    [testIsOver, runawayHasStopped, defectIsExamined, methodIsChosen],
    world,
    { train, way },
  );
  const arrangements = verdictsOn([staffIsHeld, assistArranged, unsignalledChecklist], world, movement);
  if (!route) {
    const goesOn = way === 'forward' && !authority.runM;
    return [
      ...anyMovement,
      ...verdictsOn([...(goesOn ? SENDING_ON_GATES : []), ...MOVING_GATES], world, movement),
      ...arrangements,
    ];
  }
  const signal = signalAt(world.layout, route.entry.id as SignalId);
  const tonnage = spoken.disregard ? tonnageBlocks(signal) : undefined;
  const passing = { ...movement, route, signal, number, telling: spoken.telling, tonnage };
  return [...anyMovement, ...verdictsOn(PASSING_GATES, world, passing), ...arrangements];
}

function draftOf(world: World, crew: Crew, terms: AuthorityTerms, legs: Leg[]): Authority {
  return {
    ...terms,
    ...wordsOf(world, crew, { is: 'instruct', instruction: { is: 'authority', authority: terms } }),
    train: crew.train,
    trainNumber: crew.name,
    stage: 'issued',
    willReverse: terms.route !== undefined && willReverseOn(world, crew.train, pathOver(legs)),
    breached: [],
  };
}

/**
 * Words that send a train past a signal are judged as an authority, though the driver has to ask for the rest of it.
 * With no limit given, it is taken to be whichever the desk is readiest for.
 */
export function leaveVerdicts(world: World, crew: Crew, { signal: id, telling }: Leave): Verdict[] {
  const signal = signalNamed(world.layout, id);
  const tonnage = tonnageLengthFor(world.knowledge, signal, crew.train);
  const each = (tonnage ? [tonnage] : signal.routes).map((route) => {
    const spoken = {
      movement: { signal: id },
      limit: '',
      alsoPass: [],
      telling,
      restricted: false,
      disregard: tonnage !== undefined,
    };
    const terms = {
      number: 0,
      route: route.id,
      limit: route.exit.id,
      legs: route.legs.map(({ index }) => index),
      spoken,
    };
    return [
      ...authorityVerdicts(world, draftOf(world, crew, terms, route.legs)).filter(
        ({ rule }) => rule.id !== saidIsTrue.id,
      ),
      ...verdictsOn([saidIsTrue], world, { route, telling }),
    ];
  });
  return each.toSorted((a, b) => a.filter(isBreach).length - b.filter(isBreach).length)[0] ?? [];
}

function issue(
  { world, judge }: Act,
  train: Train,
  legs: Leg[],
  given: Omit<AuthorityTerms, 'number' | 'legs'>,
): string {
  const { layout, knowledge } = world;
  const crew = driverOf(train);
  const earlier = authorityOf(knowledge, train.id);
  if (earlier)
    throw new Refused(`${train.number} already has authority ${earlier.number}. Cancel that before giving another.`);
  checkNothingPending(world, crew);

  const terms = { ...given, number: knowledge.numbered.authority + 1, legs: legs.map(({ index }) => index) };
  const { route, limit, spoken } = terms;
  const draft = draftOf(world, crew, terms, legs);
  const verdicts = authorityVerdicts(world, draft);
  judge(verdicts);

  const authority = { ...draft, breached: verdicts.filter(isBreach).map(({ rule }) => rule.id) };
  const message = { is: 'instruct', instruction: { is: 'authority', authority: terms } } as const;
  const block = route && blockIn(layout, { route, limit });
  enterAuthority(world, authority);
  recordAuthority(world, authority, 'issued', 'is issued', {
    words: authority.words,
    wording: authority.wording,
    telling: spoken.telling,
    restricted: spoken.restricted,
    consulted: (block ? enquiriesOn(world, block) : []).map((enquiry) => ({
      source: enquiry.source,
      timeS: enquiry.timeS,
      answer: enquiry.answer,
      stale: isStale(world, enquiry),
    })),
    unconsulted: block && sourcesOwed(world, block).missing,
    pieces: piecesOf(legs),
    points: pointsOn(pathOver(legs)),
    broken: authority.breached,
    handsignaller: relayFor(world, crew) !== undefined,
  });
  address(world, crew, message);
  return `Authority ${authority.number} given. Listen to the read-back.`;
}

/** The shunt signals and signs that face a movement on its way, as spoken. */
const passedOn = (legs: Leg[]): string[] =>
  legs
    .slice(0, -1)
    .flatMap(({ post }) =>
      post && post.kind !== 'hand-points' ? [`${post.kind === 'signal' ? 'shunt ' : ''}${postTitle(post)}`] : [],
    );

export function authorise(act: Act, command: CommandOf<'authorise'>): string {
  const { world } = act;
  const train = trainNamed(world, command.train);
  const [signal, limit] = [signalNamed(world.layout, command.signal), postNamed(world.layout, command.limit)];
  const tonnage = tonnageLengthFor(world.knowledge, signal, train.id);
  const route = tonnage ?? lineBeyond(world, signal, limit);
  if (route?.exit !== limit) {
    const limits = [...new Set((tonnage ? [tonnage] : signal.routes).map(({ exit }) => postTitle(exit)))];
    throw new Refused(
      `An authority ends where the block does, or before a tonnage signal's overlap point. From signal ${signal.id} that is ${listed(limits, 'or') || 'nowhere, as it has no route'}. An unsignalled movement may also end at any signal or sign that the points lead to, short of the next running signal.`,
    );
  }
  checkAccepted(world, route, train.id);
  const spoken = {
    movement: { signal: signal.id },
    limit: postTitle(limit),
    alsoPass: route.unsignalled ? passedOn(route.legs) : route.passes.map(({ id }) => `shunt signal ${id}`),
    telling: spelt(world, command.telling),
    restricted: route.unsignalled ?? command.restricted ?? false,
    report: command.report,
    disregard: tonnage !== undefined,
  };
  return issue(act, train, route.legs, { route: route.id, limit: limit.id, spoken });
}

export function move(act: Act, { way, ...command }: CommandOf<'move'>): string {
  const { world } = act;
  const [train, limit] = [trainNamed(world, command.train), postNamed(world.layout, command.limit)];
  if (train.speedMs > 0) throw new Refused(`${train.number} is moving. Tell the driver to stay first.`);
  if (way === 'back' && isPartlyOutside(world.railway, train))
    throw new Refused(`Part of ${train.number} is beyond the boundary, so it cannot set back.`);

  const { legs, runM } = unsignalledPath(world, train, way, limit);
  const spoken = {
    movement: { way },
    limit: `${runM ? 'behind ' : ''}${postTitle(limit)}`,
    alsoPass: passedOn(legs),
    telling: {},
    restricted: true,
  };
  return issue(act, train, legs, { limit: limit.id, runM, spoken });
}

/** One that is in force stands until the driver says that they have given it up. */
export function withdraw({ world }: Act, command: CommandOf<'withdraw'>): string {
  const train = trainNamed(world, command.train);
  const authority = authorityOf(world.knowledge, train.id);
  if (!authority) throw new Refused(`${train.number} has no authority.`);
  if (train.speedMs > 0)
    throw new Refused(
      `${train.number} is moving. Tell the driver to stay, and cancel the authority once the train has stopped.`,
    );
  const { number, stage } = authority;
  address(world, driverOf(train), { is: 'withdraw', authority: number });
  passToDesk(world);
  if (stage !== 'in-force') endAuthority(world, train.id, 'cancelled');
  return authorityOf(world.knowledge, train.id)
    ? `Authority ${number} stands until the driver replies that it is cancelled.`
    : `Authority ${number} is cancelled.`;
}

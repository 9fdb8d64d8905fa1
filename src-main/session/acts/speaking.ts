/** Calls, and what the signaller asks and tells on them. */
import { blockBeyond, factsOf, farEndOf } from '../../knowledge/block.ts';
import { blockTitle, diagramSays, learn, registerSays, workRecordsSay } from '../../knowledge/enquiries.ts';
import { postTitle, type Route } from '../../layout/model.ts';
import { callWith, endCall, namesOf, ringParty } from '../../people/calls.ts';
import { answer as takeCall, speak } from '../../people/conversation.ts';
import { jobWords } from '../../people/maintainer.ts';
import { driverOf, type Party, type Topic, type World } from '../../people/world.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { formatMinute } from '../../protocol/time.ts';
import { deskTitle } from '../../rules/rule.ts';
import { disturbances, Refused, type Act } from '../judging.ts';
import { partyNamed, pointsNamed, postNamed, signalNamed, trainNamed } from '../names.ts';

/** Opens by naming both parties, as every message does. */
export function address(world: World, party: Party, words: string, reply?: Topic): string {
  const { title } = namesOf(world, party);
  speak(world, party, `${title}, this is the ${deskTitle(world.layout)}. ${words}`, reply);
  return `${callWith(world, party)?.state === 'outgoing' ? 'Calling' : 'Said to'} the ${title}.`;
}

export function answer({ world }: Act, command: CommandOf<'answer'>): string {
  const call =
    command.party === undefined
      ? world.calls.find(({ state }) => state === 'incoming')
      : callWith(world, partyNamed(world, command.party));
  if (call?.state !== 'incoming')
    throw new Refused(`${command.party === undefined ? 'Nobody is' : `${command.party} is not`} calling.`);
  takeCall(world, call);
  return `Speaking to the ${call.title}.`;
}

export function ring({ world }: Act, command: CommandOf<'ring'>): string {
  const call = ringParty(world, partyNamed(world, command.party));
  if (call.state === 'incoming') takeCall(world, call);
  return `${call.state === 'open' ? 'Speaking to' : 'Calling'} the ${call.title}.`;
}

export function hangup({ world }: Act, command: CommandOf<'hangup'>): string {
  const call = callWith(world, partyNamed(world, command.party));
  if (!call) throw new Refused(`There is no call with ${command.party}.`);
  endCall(world, call);
  return `The call with the ${call.title} has ended.`;
}

export function identify({ world }: Act, command: CommandOf<'identify'>): string {
  const party = driverOf(trainNamed(world, command.train).id);
  return address(world, party, 'Give me your train number, and the number of the signal that you are at.', {
    about: 'position',
    unprompted: false,
  });
}

const INSTRUCTIONS = {
  wait: 'Stay where you are until the signal clears afresh, or I tell you otherwise. I may put it back to STOP.',
  resume: 'My instruction to stay is lifted. Obey the signals.',
};

export function tell({ world }: Act, { train, message }: CommandOf<'tell'>): string {
  return address(world, driverOf(trainNamed(world, train).id), INSTRUCTIONS[message], {
    about: message,
  });
}

function askLastTrain(world: World, route: Route): string {
  const { last } = factsOf(world, route);
  if (last && world.drivers.has(last.train) && !world.drivers.get(last.train)?.uncrewed) {
    const question = `Where is your train, and have you left ${blockTitle(route)} complete?`;
    return address(world, driverOf(last.train), question, { about: 'block', route: route.id });
  }
  let report = 'No train has entered the block, so there is no report to get.';
  const arrival = last && world.knowledge.arrived.get(last.train);
  if (last && !arrival) report = `${last.number} has no crew of its own to report.`;
  if (last && arrival) {
    const { neighbour, timeS } = arrival;
    report = `${neighbour} reported that ${last.number} arrived complete at ${formatMinute(timeS)}.`;
    world.knowledge.reportedComplete.set(route.id, last.train);
  }
  learn(world, route, 'last-train', report);
  return report;
}

export function consult({ world }: Act, command: CommandOf<'consult'>): string {
  const signal = signalNamed(world.layout, command.signal);
  const limit = command.limit === undefined ? undefined : postNamed(world.layout, command.limit);
  const route = blockBeyond(world, signal, limit);
  if (!route) {
    throw new Refused(
      limit
        ? `No block runs from signal ${signal.id} to ${postTitle(limit)}.`
        : `The points lie for no route from signal ${signal.id}. Name the limit too.`,
    );
  }
  const { source } = command;
  if (source === 'last-train') return askLastTrain(world, route);
  const farEnd = source === 'far-end' ? farEndOf(route) : undefined;
  if (farEnd)
    return address(world, { role: 'neighbour', name: farEnd }, `What do you know of ${blockTitle(route)}?`, {
      about: 'block',
      route: route.id,
    });

  const says = {
    diagram: diagramSays,
    register: registerSays,
    work: workRecordsSay,
    'far-end': () => 'No other Signaller works this line.',
  };
  const found = says[source](world, route);
  learn(world, route, source, found);
  return found;
}

export function sendMaintainer({ world, judge }: Act, command: CommandOf<'inspect' | 'clip' | 'unclip'>): string {
  const { id } = pointsNamed(world.layout, command.points);
  const asked = world.knowledge.revision + 1;
  if (command.type === 'unclip') {
    const ground = new Map([...world.knowledge.ground].filter(([points]) => points !== id));
    judge(disturbances(world, { ...world, knowledge: { ...world.knowledge, ground } }));
    world.knowledge.ground = ground;
    world.knowledge.unclipAsked.set(id, asked);
  }
  world.knowledge.revision = asked;
  const job = {
    points: id,
    asked,
    task: command.type === 'clip' ? { is: command.type, lie: command.lie } : { is: command.type },
  };
  return address(world, { role: 'maintainer' }, `Please ${jobWords(job)}, and report.`, { about: 'job', job });
}

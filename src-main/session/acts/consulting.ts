/** Consulting the sources on a block, and telling a driver at a permissive signal what they say. */

import { blockBeyond, factsOf, farEndOf } from '../../knowledge/block.ts';
import { blockTitle, diagramSays, learn, registerSays, workRecordsSay } from '../../knowledge/enquiries.ts';
import { driverOf } from '../../knowledge/parties.ts';
import { postTitle, sure, type Route } from '../../layout/model.ts';
import type { World } from '../../people/world.ts';
import { tellingSentences } from '../../protocol/authority-words.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { formatMinute } from '../../protocol/time.ts';
import { INFORMING_GATES } from '../../rules/passing-at-stop.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { Refused, type Act } from '../judging.ts';
import { postNamed, signalNamed, spelt, trainNamed } from '../names.ts';
import { address } from './speaking.ts';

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
  const route = blockNamed(world, command);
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

function blockNamed(world: World, command: { signal: string; limit?: string }): Route {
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
  return route;
}

export function inform({ world, judge }: Act, command: CommandOf<'inform'>): string {
  const [train, signal] = [trainNamed(world, command.train), signalNamed(world.layout, command.signal)];
  const route = blockNamed(world, command);
  const telling = spelt(world, command.telling);
  judge(verdictsOn(INFORMING_GATES, world, { train: train.id, number: train.number, signal, route, telling }));
  world.knowledge.informed.set(train.id, signal.id);
  return address(
    world,
    driverOf(train.id),
    `About ${blockTitle(route)}. ${tellingSentences(telling)} This is not an authority.`,
    { about: 'informed' },
  );
}

export function logBlock({ world }: Act, command: CommandOf<'log-block'>): string {
  const { layout, knowledge } = world;
  const signal = signalNamed(layout, command.signal);
  const transit = knowledge.firstTransits.find(
    ({ route, report }) => report && layout.routes.get(route)?.entry === signal,
  );
  if (!transit)
    throw new Refused(`No driver's report on the block beyond signal ${signal.id} is waiting to be recorded.`);
  knowledge.firstTransits = knowledge.firstTransits.filter((other) => other !== transit);
  const text = `Recorded for ${blockTitle(sure(layout.routes.get(transit.route)))}: ${transit.report}`;
  world.emit('enquiry', text, {
    source: 'first-train',
    signal: signal.id,
    train: transit.number,
    answer: transit.report,
    about: [`signal ${signal.id}`],
  });
  return text;
}

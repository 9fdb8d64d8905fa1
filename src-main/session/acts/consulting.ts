/** Consulting the sources on a block, and telling a driver at a permissive signal what they say. */
import { blockBeyond, factsOf, farEndOf, lineBeyond, tonnageLengthFor } from '../../knowledge/block.ts';
import { noteComplete, noteEnquiry, recordFirstTransit, noteReading } from '../../knowledge/changes/enquiries.ts';
import { diagramSays, registerSays, workRecordsSay } from '../../knowledge/enquiries.ts';
import { crewOf } from '../../knowledge/knowledge.ts';
import { firstTrainTo } from '../../knowledge/line-ahead.ts';
import { postTitle, type Route } from '../../layout/model.ts';
import { tonnageLength } from '../../layout/paths.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { formatMinute } from '../../protocol/time.ts';
import { INFORMING_GATES } from '../../rules/passing-at-stop.ts';
import { verdictsOn } from '../../rules/rule.ts';
import { neighbourAt, type Party } from '../../talk/parties.ts';
import { blockIn, termsOfBlock } from '../../talk/terms.ts';
import { Refused, type Act } from '../judging.ts';
import { crewNamed, postNamed, signalNamed, spelt } from '../names.ts';
import type { World } from '../world.ts';
import { address } from './speaking.ts';
import { saidIsTrue } from '../../rules/telling-the-driver.ts';
import { SOURCE_TITLES } from '../../protocol/terms.ts';

function askOf(world: World, party: Party, route: Route): string {
  const { last } = factsOf(world, route);
  return address(world, party, {
    is: 'ask-block',
    block: termsOfBlock(route),
    last: last && { train: last.train, number: last.number },
  });
}

function askLastTrain(world: World, route: Route): string {
  const { layout, knowledge } = world;
  const { last } = factsOf(world, route);
  const crew = last && knowledge.describer.has(last.train) ? crewOf(knowledge, last.train) : undefined;
  if (crew && layout.services.has(crew.name)) return askOf(world, crew, route);

  let report = 'No train has entered the block, so there is no report to get.';
  const arrival = last && knowledge.arrived.get(last.train);
  if (last && !arrival) report = `${last.number} has no crew of its own to report.`;
  if (last && arrival) {
    report = `${arrival.neighbour} reported that ${last.number} arrived complete at ${formatMinute(arrival.timeS)}.`;
    noteComplete(world, route, last.train, false);
  }
  noteEnquiry(world, route, 'last-train', report);
  return report;
}

export function read({ world }: Act, { book }: CommandOf<'read'>): string {
  noteReading(world, book);
  return book === 'none' ? 'The book is shut.' : `Reading ${SOURCE_TITLES[book]}.`;
}

/** Whether this is who would be rung about that block. */
export function isSourceOn(world: World, command: CommandOf<'consult'>, party: Party): boolean {
  try {
    const route = blockNamed(world, command);
    return party.role === 'driver'
      ? factsOf(world, route).last?.train === party.train
      : farEndOf(world, route) === party.name;
  } catch (error) {
    // The act itself will say what is wrong with it.
    if (error instanceof Refused) return true;
    throw error;
  }
}

export function consult({ world }: Act, command: CommandOf<'consult'>): string {
  const route = blockNamed(world, command);
  const { source } = command;
  if (source === 'last-train') return askLastTrain(world, route);

  const farEnd = source === 'far-end' ? farEndOf(world, route) : undefined;
  if (farEnd) return askOf(world, neighbourAt(farEnd), route);

  const says = {
    diagram: diagramSays,
    register: registerSays,
    work: workRecordsSay,
    'far-end': () => 'No other Signaller works this line.',
  };
  const found = says[source](world, route);
  noteEnquiry(world, route, source, found);
  return found;
}

/** For a prescribed train at a tonnage signal, that is all the line that its authority would cover. */
function blockNamed(world: World, command: { signal: string; limit?: string }): Route {
  const signal = signalNamed(world.layout, command.signal);
  const limit = command.limit === undefined ? undefined : postNamed(world.layout, command.limit);
  const train = signal.tonnage && firstTrainTo(world, signal);
  const whole =
    limit && limit === signal.tonnage
      ? tonnageLength(signal)
      : train && tonnageLengthFor(world.knowledge, signal, train);
  const route = whole || (limit ? lineBeyond(world, signal, limit) : blockBeyond(world, signal));
  if (!route) {
    throw new Refused(
      limit
        ? `No block, and no path that the points allow, runs from signal ${signal.id} to ${postTitle(limit)}.`
        : `The points lie for no route from signal ${signal.id}. Name the limit too.`,
    );
  }
  return route;
}

export function inform({ world, judge }: Act, command: CommandOf<'inform'>): string {
  const [crew, signal] = [crewNamed(world, command.train), signalNamed(world.layout, command.signal)];
  const route = blockNamed(world, command);
  const telling = spelt(world, command.telling);
  // At an absolute signal an authority has yet to come, and the rest can be said with that.
  const isPart = world.utterance !== undefined && !signal.permissive;
  const gates = INFORMING_GATES.map((gate) => (isPart && gate.id === saidIsTrue.id ? saidIsTrue : gate));
  judge(verdictsOn(gates, world, { train: crew.train, number: crew.name, signal, route, telling }));
  return address(world, crew, { is: 'inform', block: termsOfBlock(route), telling });
}

export function logBlock({ world }: Act, command: CommandOf<'log-block'>): string {
  const { layout, knowledge } = world;
  const signal = signalNamed(layout, command.signal);
  const transit = knowledge.firstTransits.find(
    ({ block, report }) => report && blockIn(layout, block).entry === signal,
  );
  if (!transit)
    throw new Refused(`No driver's report on the block beyond signal ${signal.id} is waiting to be recorded.`);
  return recordFirstTransit(world, transit);
}

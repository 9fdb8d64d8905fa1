/** Instructions that are read back: their words, how they are misheard, and their effect once acknowledged. */
import { canOf, canTitle, conditionWords, subjectOfCan } from '../knowledge/cans.ts';
import { numberOf } from '../knowledge/knowledge.ts';
import type { Can, Warrant } from '../knowledge/papers.ts';
import { officerOf, type Party } from '../knowledge/parties.ts';
import { recordWork } from '../knowledge/protection.ts';
import { endWarrant, recordWarrant, warrantWords } from '../knowledge/warrants.ts';
import { sure, type Leg, type Post, type SignalId, type TrackId, type TrainId } from '../layout/model.ts';
import { follow } from '../layout/paths.ts';
import { chance } from '../protocol/chance.ts';
import { capitalised, listed } from '../protocol/prose.ts';
import { sendOnErrand, type Call, type Instruction, type ReadBackError, type Warning, type World } from './world.ts';

const canById = ({ knowledge }: World, id: number): Can | undefined => knowledge.cans.find((can) => can.id === id);

const warrantOf = ({ knowledge }: World, number: number): Warrant | undefined =>
  knowledge.warrants.find((warrant) => warrant.number === number);

const WARNED_TO: Record<Can['kind'], string> = {
  emergency: '',
  speed: '',
  signal: '',
  crossing: ' Go over it at restricted speed.',
  disabled: ' Approach it at restricted speed.',
  obstruction: ' Approach it at restricted speed.',
};

/** The same words serve both ways, so that a slip shows as a difference between them. */
export function instructionWords(world: World, instruction: Instruction): string {
  switch (instruction.is) {
    case 'warrant':
      return `${capitalised(warrantWords(world.layout, sure(warrantOf(world, instruction.number)), instruction.limit))}.`;
    case 'warning': {
      const { warning } = instruction;
      const can = canById(world, warning.id);
      const extra = can?.form?.instructions;
      return `Warning of CAN ${can?.number ?? 'ended'}: ${conditionWords(warning, warning.speedKmh)}.${WARNED_TO[warning.kind]}${extra ? ` Special instructions: ${extra}` : ''}`;
    }
    case 'restraint':
      return `Restraint Authority: do not pass signal ${instruction.signal}, whatever it shows, until authorised.`;
    case 'assurance':
      return `Work ${instruction.work} is protected on ${listed(instruction.tracks)}. The signals are at STOP and blocked, and no train is inside them.`;
  }
}

/** Whether the next read-back has a slip in it: as a drill has fixed, or else by chance. */
export function nextSlip(world: World, readBacks: number): ReadBackError {
  const scripted = world.readBackErrors.shift();
  if (scripted) return scripted;
  if (readBacks > 0 || chance(world) >= world.layout.settings.readBackErrorRate) return 'none';
  return chance(world) < 0.5 ? 'signal' : 'limit';
}

const SPEED_SLIP_KMH = 20;

function nextPostBeyond({ approach }: Post): Leg[] | undefined {
  const first = approach.ways[0]?.to;
  return (
    first &&
    follow(
      first,
      () => 'normal',
      ({ post }) => post !== undefined && post.kind !== 'hand-points',
    )
  );
}

function trackBeside({ layout }: World, id: TrackId): TrackId {
  const beside = sure(layout.tracks.get(id))
    .legs.flatMap(({ ways }) => ways)
    .find(({ to }) => to.track.id !== id);
  return beside?.to.track.id ?? id;
}

function signalBeyond({ layout }: World, id: string): SignalId {
  const post = nextPostBeyond(sure(layout.posts.get(id)))?.at(-1)?.post;
  return post?.kind === 'signal' ? post.id : (id as SignalId);
}

/** The slips are ones that a person could make: the next place along, or another speed. */
function misheard(world: World, said: Instruction): Instruction {
  if (said.is === 'restraint') return { ...said, signal: signalBeyond(world, said.signal) };
  if (said.is === 'assurance')
    return {
      ...said,
      tracks: [...new Set([...said.tracks.slice(0, -1), trackBeside(world, sure(said.tracks.at(-1)))])],
    };
  if (said.is === 'warrant') {
    const further = nextPostBeyond(sure(world.layout.posts.get(said.limit)));
    return further
      ? {
          ...said,
          limit: sure(further.at(-1)?.post).id,
          tracks: [...said.tracks, ...further.map(({ track }) => track.id)],
        }
      : said;
  }
  const { warning } = said;
  if (warning.speedKmh) return { ...said, warning: { ...warning, speedKmh: warning.speedKmh + SPEED_SLIP_KMH } };
  if (warning.kind === 'signal') return { ...said, warning: { ...warning, name: signalBeyond(world, warning.name) } };
  if (warning.kind === 'crossing') return said;
  const tracks = warning.tracks.slice(0, 1).map((id) => trackBeside(world, id));
  return {
    ...said,
    warning: { ...warning, tracks, name: warning.kind === 'obstruction' ? sure(tracks[0]) : warning.name },
  };
}

export function repeatInstruction(world: World, { instruction }: Call): string | undefined {
  if (!instruction) return undefined;
  const { said } = instruction;
  instruction.heard = nextSlip(world, instruction.readBacks++) === 'none' ? said : misheard(world, said);
  return `I repeat. ${instructionWords(world, instruction.heard)}`;
}

export const warningOf = ({ id, kind, name, tracks, form }: Can): Warning => ({
  id,
  kind,
  name,
  tracks,
  speedKmh: form?.speedKmh,
});

export function takeWarning(world: World, train: TrainId, warning: Warning, by = ''): void {
  const can = canById(world, warning.id);
  const driver = sure(world.drivers.get(train));
  if (!can) return;
  const number = numberOf(world.knowledge, train);
  driver.warnings = [...driver.warnings.filter(({ id }) => id !== can.id), warning];
  can.warned = [...can.warned.filter((each) => each.train !== train), { train, number, timeS: world.nowS }];
  world.emit('can', `${number} has read back the warning of ${canTitle(can)}${by && `, to ${by}`}.`, {
    number: can.number,
    stage: 'warned',
    about: subjectOfCan(can),
    train: number,
    // One that is given before the signal is cleared keeps the rule, though it was never owed.
    kept: !by && (can.kind === 'speed' || can.kind === 'crossing') ? ['can-warn'] : [],
  });
}

/** A Restraint Authority is no CAN of its own. */
export const RESTRAINT_ID = 0;

function takeRestraint(world: World, train: TrainId, said: SignalId, heard: SignalId): void {
  const number = numberOf(world.knowledge, train);
  const can = canOf(world.knowledge, 'signal', said);
  sure(world.drivers.get(train)).warnings.push({
    id: can?.id ?? RESTRAINT_ID,
    kind: 'signal',
    name: heard,
    tracks: [],
  });
  can?.restrained.push(train);
  world.emit('can', `${number} has read back a Restraint Authority at signal ${said}.`, {
    number: can?.number,
    stage: 'restrained',
    train: number,
    about: [`signal ${said}`],
  });
}

export function takeWarrant(
  world: World,
  warrant: Warrant,
  { tracks, limit }: Pick<Warrant, 'tracks' | 'limit'> = warrant,
  by = '',
): void {
  const driver = sure(world.drivers.get(warrant.train));
  // A new Train Order takes the place of the last.
  for (const old of world.knowledge.warrants.filter(
    (other) =>
      other !== warrant &&
      other.train === warrant.train &&
      other.kind === 'train-order' &&
      warrant.kind === 'train-order',
  )) {
    driver.watches = driver.watches.filter(({ about }) => !('warrant' in about) || about.warrant !== old.number);
    endWarrant(world, old.number, 'fulfilled');
  }
  warrant.inForce = true;
  driver.watches.push({ tracks, limit, entered: false, about: { warrant: warrant.number } });
  recordWarrant(world, warrant, 'in-force', by);
}

function startWork(world: World, number: number): void {
  const work = sure(world.knowledge.worksites.find((each) => each.number === number));
  const words = `The work is finished, and everyone is clear of ${listed(work.tracks)}. I no longer need ${work.authority}.`;
  work.inForce = true;
  recordWork(world, work, 'in-force');
  sendOnErrand(
    world,
    { is: 'call', by: officerOf(number), report: { words, news: { is: 'work-done', work: number } } },
    (work.minutes ?? Infinity) * 60,
  );
}

/** The desk's books take what was said. The other party acts on what they heard. */
export function actOnInstruction(world: World, party: Party, said: Instruction, heard: Instruction): void {
  if (said.is === 'assurance') return startWork(world, said.work);
  if (party.role !== 'driver') return;
  if (heard.is === 'warning') takeWarning(world, party.train, heard.warning);
  if (heard.is === 'warrant') takeWarrant(world, sure(warrantOf(world, heard.number)), heard);
  if (heard.is === 'restraint' && said.is === 'restraint') takeRestraint(world, party.train, said.signal, heard.signal);
}

/** Trains that have overrun or are disabled. How each is moved is for the controller to choose. */
import { isExcused, numberOf, type Desk } from '../knowledge/knowledge.ts';
import { overrunBy } from '../knowledge/special-working.ts';
import { legAt, sure, type Path, type TrainId } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import { METHOD_TITLES } from '../protocol/terms.ts';
import { CONTROLLER, partyTitle } from '../talk/parties.ts';
import { formFor } from './can-form.ts';
import { assumed, duty, gate, related, TIME_LIMIT, type Gate, type Owing } from './rule.ts';

export const overrunReport = duty({
  id: 'overrun-report',
  title: 'An overrun is reported, and the controller decides how the train is moved',
  says: 'Tell the controller and, if it was a starting signal, the Signaller at the far end. The train moves only on your authority, and only the way that the controller has chosen.',
  cites: [related('NSG 612, Responding to overrun'), TIME_LIMIT],
  owed: (desk) =>
    desk.knowledge.overruns.flatMap(({ number, signal, untold }) =>
      untold
        .filter(({ name }) => !isExcused(desk, name))
        .map((party): Owing => ({
          key: `${number} ${party.name}`,
          what: `Tell the ${partyTitle(desk.layout, party)} that ${number} passed signal ${signal} at STOP.`,
          next: { type: 'report', party: party.name, equipment: 'train', name: number },
          within: 'dutyS',
        })),
    ),
});

export const methodIsChosen: Gate<{ train: TrainId; way: 'forward' | 'back' }> = {
  ...overrunReport,
  arises: ({ knowledge }, { train }) => overrunBy(knowledge, train) !== undefined,
  breach({ layout, knowledge }, { train, way }) {
    const [overrun, method] = [overrunBy(knowledge, train), knowledge.methods.get(train)];
    if (!overrun || method === way) return undefined;
    return method
      ? `The ${layout.network.controller} has chosen for ${overrun.number} ${METHOD_TITLES[method]}. If that cannot be done, ask for the other way first.`
      : `${overrun.number} has overrun, and the ${layout.network.controller} has not said how it is to be moved. Report it first.`;
  },
};

/** The next thing to be done before this train goes in to a disabled one, if any is left. */
export function assistanceLacking(
  desk: Desk,
  train: TrainId,
  { legs }: Path,
): { what: string; next?: Command } | undefined {
  const { layout, knowledge } = desk;
  for (const can of knowledge.cans) {
    const met =
      can.kind.id === 'disabled' && !can.over && can.train !== train
        ? legs.find(({ track }) => can.tracks.includes(track.id))
        : undefined;
    if (!met || can.train === undefined) continue;
    const { name, number } = can;
    const side = met.direction === legAt(layout, knowledge.describer.get(can.train)?.leg).direction ? 'rear' : 'front';
    const method = knowledge.methods.get(can.train);
    const { controller } = layout.network;
    const propose = { type: 'method', train: name, method: side } as const;
    if (!method && controller)
      return {
        what: `The ${controller} has not chosen how ${name} is to be moved. Report it, and hear the answer.`,
        next: { type: 'report', party: CONTROLLER.name, equipment: 'train', name },
      };
    if (!method)
      return { what: `You have not recorded how ${name} is to be assisted. Decide that first.`, next: propose };
    if (method !== side)
      return { what: `${name} is ${METHOD_TITLES[method]}, and this train would come to its ${side}.`, next: propose };
    const isReached = !isExcused(desk, name);
    if (isReached && !knowledge.staying.has(can.train))
      return {
        what: `The crew of ${name} has not undertaken not to move. Tell them to stay.`,
        next: { type: 'tell', train: name, message: 'wait' },
      };
    if (isReached && !knowledge.toldOfHelp.has(can.train))
      return {
        what: `The crew of ${name} has not been told that help is coming.`,
        next: { type: 'tell', train: name, message: 'help' },
      };
    const [given, lengthM] = [can.warned.find((each) => each.train === train)?.lengthM, can.lengthM];
    if (given === undefined || given !== (lengthM ?? given)) {
      const assisting = numberOf(knowledge, train);
      const isWritten =
        number !== undefined && can.form?.lengthM !== undefined && can.form.lengthM === (lengthM ?? can.form.lengthM);
      return {
        what: `${assisting} does not have the place and the length of ${name} in writing. Put its length on the CAN form, and dictate that.`,
        next: isWritten
          ? { type: 'warn', train: assisting, number }
          : { ...formFor(can), lengthM: lengthM ?? Math.round(sure(knowledge.describer.get(can.train)).type.lengthM) },
      };
    }
  }
  return undefined;
}

export const assistArranged = gate<{ train?: TrainId; path: Path }>({
  id: 'assist-arranged',
  arises: ({ knowledge }, { path }) =>
    knowledge.cans.some(
      ({ kind, over, tracks }) => kind.id === 'disabled' && !over && path.tracks.some(({ id }) => tracks.includes(id)),
    ),
  title: 'Help goes in to a disabled train only when it has been arranged',
  says: 'The controller has chosen the method. The disabled crew has undertaken not to move, and has been told of the help. The assisting driver has its place and length in writing. Where the desk is the controller, you choose the method and record it.',
  cites: [
    related('NTR 416; NTR 400'),
    assumed('the undertaking is the read-back of an instruction to stay, and no pilot meets the assisting train'),
  ],
  breach: (desk, { train, path }) => train && assistanceLacking(desk, train, path)?.what,
});

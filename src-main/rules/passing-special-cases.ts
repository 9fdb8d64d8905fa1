/** The parts of passing a signal at STOP that apply only now and then. */
import { heldAmong, stillHeld } from '../interlocking/holds.ts';
import { factsOf } from '../knowledge/block.ts';
import { canWords } from '../knowledge/cans.ts';
import type { Can } from '../knowledge/entries.ts';
import { numberOf, type Desk, type Knowledge } from '../knowledge/knowledge.ts';
import { lineAhead } from '../knowledge/line-ahead.ts';
import { possessionAround } from '../knowledge/protection.ts';
import { passagesThrough, trainsKnownOn } from '../knowledge/register.ts';
import type { Path, Route, Signal, TrainId } from '../layout/model.ts';
import { capitalised } from '../protocol/prose.ts';
import { blockIn, blockTitle } from '../talk/terms.ts';
import { BLOCK_AHEAD, type Movement } from './movement-path.ts';
import { assumed, book, duty, gate, type Owing } from './rule.ts';

/** Trains coming to, or passing over, the sound end of split-detected points in a path, on a cleared signal. */
export function passingAlongside(
  desk: Desk,
  { train, path }: Pick<Movement, 'train' | 'path'>,
): { other: TrainId; route: Route } | undefined {
  const { interlocking, knowledge } = desk;
  for (const { points, end } of path.settings.filter(
    (setting) => interlocking.lostEnd.get(setting.points.id) === setting.end,
  )) {
    for (const held of heldAmong(interlocking, points.routes)) {
      const { hold, route } = held;
      if (!stillHeld(held).settings.some((setting) => setting.points === points && setting.end !== end)) continue;
      const cleared =
        hold.phase === 'cancelled' || (route.entry.kind === 'signal' && interlocking.shown.has(route.entry.id));
      const coming = (other: TrainId): boolean => cleared && lineAhead(desk, other).legs.includes(route.entry.approach);
      const other = [...knowledge.describer.keys()].find(
        (each) => each !== train && !knowledge.stopped.has(each) && (hold.train === each || coming(each)),
      );
      if (other) return { other, route };
    }
  }
  return undefined;
}

export const passSplitDetection = gate<Movement>({
  id: 'pass-split-detection',
  arises: ({ interlocking }, { path }) => path.settings.some(({ points }) => interlocking.lostEnd.has(points.id)),
  title: 'With split detection, nothing is coming to the same points on the adjacent track',
  says: 'The signal there can still show PROCEED. No train may be approaching or passing it, unless that train has been stopped.',
  cites: [
    BLOCK_AHEAD,
    assumed(
      'a train is approaching if nothing at STOP lies between, and stopped once its driver has repeated an instruction to stay and says that it is standing',
    ),
  ],
  breach(desk, movement) {
    const found = passingAlongside(desk, movement);
    return (
      found &&
      `${numberOf(desk.knowledge, found.other)} is approaching or passing signal ${found.route.entry.id}, before the same points on the adjacent track. Let it pass, or tell it to stay and wait until its driver says that it has stopped.`
    );
  },
});

export const passHandsignaller = gate<{ signal: Signal }>({
  id: 'pass-handsignaller',
  title: "A Handsignaller relays the Signaller's authority, and has none of their own",
  says: 'Once posted at a signal, they carry your words to a driver standing there, and the read-back to you.',
  cites: [book('passing', 'Principle')],
  breach: (_, { signal }) =>
    `The Handsignaller at signal ${signal.id} acts only on your instructions. Authorise each train yourself, and they will relay it.`,
});

export const passPossession = gate<{ signal: Signal }>({
  id: 'pass-possession',
  arises: (desk, { signal }) => possessionAround(desk, signal) !== undefined,
  title: "Inside a possession or occupancy, signals are passed under that authority, not the Signaller's",
  says: 'Work trains and track vehicles there take their instructions from the Protection Officer.',
  cites: [
    book('passing', 'Authority to pass a signal at STOP'),
    assumed('how they do so, since ANWT 314 and ANWT 316 are not held'),
  ],
  breach(desk, { signal }) {
    const work = possessionAround(desk, signal);
    return work && `Signal ${signal.id} is inside ${work.authority}. Refer the driver to the Protection Officer.`;
  },
});

export const passTonnage = gate<{ train: TrainId; tonnage?: Route[] }>({
  id: 'pass-tonnage',
  arises: (_, { tonnage }) => tonnage !== undefined,
  title: 'A tonnage signal is absolute for a prescribed train',
  says: 'The Signaller makes sure that the line is empty to its overlap point. The driver may then disregard the signals between, and run to the signal before that point.',
  cites: [
    book('passing', 'Tonnage signals'),
    assumed('a prescribed train passes a tonnage signal unasked only at CLEAR'),
  ],
  breach(desk, { train, tonnage = [] }) {
    const overlap = tonnage.at(-1)?.overlaps[0]?.tracks ?? [];
    for (const track of [...tonnage.flatMap(({ tracks }) => tracks), ...overlap]) {
      const other = trainsKnownOn(desk, track).find((each) => each !== train);
      if (other)
        return `${numberOf(desk.knowledge, other)} is on track ${track.id}, short of the overlap point. Wait until it is clear.`;
    }
    const unsure = tonnage.find((block) => factsOf(desk, block).last && !factsOf(desk, block).leftComplete);
    return unsure && `Nothing shows that the last train has left ${blockTitle(unsure)}. Get a report of it.`;
  },
});

export const unwarnedOfDisabled = (
  { cans }: Knowledge,
  train: TrainId | undefined,
  { tracks }: Path,
): Can | undefined =>
  cans.find(
    (can) =>
      can.kind.id === 'disabled' &&
      !can.over &&
      can.train !== train &&
      tracks.some(({ id }) => can.tracks.includes(id)) &&
      !can.warned.some((warned) => warned.train === train),
  );

export const passAssistance = gate<{ train?: TrainId; path: Path }>({
  id: 'pass-assistance',
  arises: ({ knowledge }) => knowledge.cans.some(({ kind, over }) => kind.id === 'disabled' && !over),
  title: 'A train sent in to assist is first warned where the disabled one is',
  says: 'Record the CAN, give its warning, and acknowledge the read-back.',
  cites: [book('passing', 'Authorising assistance')],
  breach({ knowledge }, { train, path }) {
    const can = unwarnedOfDisabled(knowledge, train, path);
    return can && `${capitalised(canWords(can))}. Give the driver a CAN warning of where it is first.`;
  },
});

export const passUnknownBlock = duty({
  id: 'pass-unknown-block',
  title: 'The first driver into a block of unknown condition reports on it',
  says: 'They report its condition, and when they have left it. The Signaller asks for both, and records them.',
  cites: [
    BLOCK_AHEAD,
    assumed("the text gives this duty to the driver; asking and recording are the desk's part here"),
  ],
  owed: ({ layout, knowledge }) =>
    knowledge.firstTransits.flatMap(({ train, number, block, report, asked }): Owing[] => {
      const route = blockIn(layout, block);
      const key = `${route.id} ${train}`;
      if (report)
        return [
          {
            key: `${key} log`,
            what: `Record the report of ${number} on ${blockTitle(route)}.`,
            next: { type: 'log-block', signal: route.entry.id },
            within: 'dutyS',
          },
        ];
      if (asked) return [];
      const missed =
        passagesThrough(knowledge, route).some((passage) => passage.train === train && passage.outS !== undefined) ||
        !knowledge.describer.has(train);
      return [
        {
          key,
          what: `Have ${number} report on ${blockTitle(route)}.`,
          next: { type: 'tell', train: number, message: 'report-block' },
          missed: missed || undefined,
        },
      ];
    }),
});

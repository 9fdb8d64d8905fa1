/** What is owed to a driver who has spoken from a permissive signal at STOP, and will pass it unless told to stay. */
import { blockBeyond } from '../knowledge/block.ts';
import { canWords } from '../knowledge/cans.ts';
import { isExcused, numberOf, type Desk } from '../knowledge/knowledge.ts';
import { signalAt, type Signal, type TrainId } from '../layout/model.ts';
import { BLOCK_AHEAD } from './movement-path.ts';
import { passAssistance, unwarnedOfDisabled } from './passing-special-cases.ts';
import { duty, type Duty, type Owing } from './rule.ts';
import { assistanceLacking, assistArranged } from './trains-in-trouble.ts';

function aboutToPass(desk: Desk): { train: TrainId; number: string; signal: Signal; owing: Omit<Owing, 'what'> }[] {
  const { layout, interlocking, knowledge } = desk;
  return [...knowledge.atPermissive].flatMap(([train, { signal: id, sinceS }]) => {
    const [signal, number] = [signalAt(layout, id), numberOf(knowledge, train)];
    const hasCleared = signal.indicated && interlocking.shown.has(id) && !knowledge.affected.has(id);
    if (hasCleared || knowledge.staying.has(train) || isExcused(desk, number)) return [];
    const next = { type: 'tell', train: number, message: 'wait' } as const;
    return [
      { train, number, signal, owing: { key: `${train} ${id}`, next, sinceS, before: { train, passesAtStop: id } } },
    ];
  });
}

export const permissiveTell = duty({
  id: 'permissive-tell',
  title: 'A driver who speaks from a permissive signal is told of the block, or told to stay',
  says: 'Otherwise they pass it a minute later, knowing nothing of what the desk knows.',
  cites: [BLOCK_AHEAD],
  owed: (desk) =>
    aboutToPass(desk)
      .filter(({ train, signal }) => desk.knowledge.informed.get(train) !== signal.id)
      .map(({ number, signal, owing }) => ({
        ...owing,
        what: `Tell ${number} what is known of the block beyond signal ${signal.id}, or tell it to stay.`,
      })),
});

export const arrangedByPermissive: Duty = {
  ...assistArranged,
  owed: (desk) =>
    aboutToPass(desk).flatMap(({ train, number, signal, owing }) => {
      const block = blockBeyond(desk, signal);
      const lacking = block && assistanceLacking(desk, train, block);
      return lacking
        ? [{ ...owing, what: `Hold ${number} at signal ${signal.id} until its help is arranged. ${lacking.what}` }]
        : [];
    }),
};

/** The same rule as for an authority, where the driver needs none to go in. */
export const assistanceByPermissive: Duty = {
  ...passAssistance,
  owed: (desk) =>
    aboutToPass(desk).flatMap(({ train, number, signal, owing }) => {
      const block = blockBeyond(desk, signal);
      const can = block && unwarnedOfDisabled(desk.knowledge, train, block);
      if (!can) return [];
      const what = `Give ${number} a CAN warning that ${canWords(can)}, before it passes signal ${signal.id}.`;
      return [{ ...owing, what, next: can.number ? { type: 'warn', train: number, number: can.number } : owing.next }];
    }),
};

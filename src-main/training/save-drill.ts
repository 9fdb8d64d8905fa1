/** Turns what a trainer did to a session into a drill file. */
import { stringify } from 'yaml';
import { Untimely } from '../layout/input-error.ts';
import { layoutFrom } from '../layout/load.ts';
import { sure } from '../layout/model.ts';
import { commandText } from '../protocol/command-text.ts';
import type { Command } from '../protocol/commands.ts';
import type { DeskEvent } from '../protocol/events.ts';
import { formatLongTime } from '../protocol/time.ts';
import { quoteWord, splitWords } from '../protocol/words.ts';
import { isStaged } from '../session/acts/staging.ts';
import { sameName } from '../session/looking-up.ts';
import { drillOf, drillSchema } from './drill.ts';
import { Exercise, type Provenance } from './exercise.ts';
import { playByModel } from './play.ts';
import { seedDrill } from './seeded-drill.ts';

const MOST_TRAINS_JUDGED = 20;
/** A person is allowed this many times as long as the session ran. */
const ALLOWANCE = 3;

/** `layout` is what the file is to name as its layout. */
export function drillFrom(
  entries: readonly DeskEvent[],
  endS: number,
  title: string,
  layout: string,
): { yaml: string; modelPasses: boolean } {
  const { source, drillFile, seed, inClass } = sure(entries[0]).data as unknown as Provenance;
  const railway = layoutFrom(source);
  const startS = sure(entries[0]).timeS;
  const names = drillFile ? seedDrill(drillOf(title, drillFile, railway), seed).numbers : new Map<string, string>();
  const nameOf = (word: string): string => [...names].find(([, number]) => sameName(number, word))?.[0] ?? word;

  const events = entries.flatMap(({ kind, timeS, data }) => {
    const command = data.command as Command;
    if ((kind !== 'staging' && kind !== 'command') || data.by === 'neighbour' || !isStaged(command)) return [];
    const line = splitWords(commandText(command)).map((word) => quoteWord(nameOf(word)));
    return [{ when: `start + ${Math.floor(timeS - startS)}`, do: line.join(' ') }];
  });
  if (events.length === 0)
    throw new Untimely('Nothing has been staged at this desk yet. Start a fault, add a train or make a call first.');

  const ran = [...railway.services.values()].filter(({ origin }) => origin && origin.timeS <= endS);
  const added = entries.flatMap(({ data }) => {
    const command = data.command as Command | undefined;
    const like =
      command?.type === 'add' && [...railway.services.values()].find(({ number }) => sameName(number, command.like));
    return like && !like.forms ? [{ number: command.train, leavesBy: like.leavesBy }] : [];
  });
  const own = {
    format: 1,
    title,
    layout,
    briefing: 'Work the trains as booked. Deal by the book with whatever happens.',
    start: inClass?.startS,
    timetabled: ran.map(({ number }) => number),
    objectives: [
      ...[...ran, ...added].slice(-MOST_TRAINS_JUDGED).map(({ number, leavesBy }) => ({
        text: leavesBy ? `Get ${number} to ${leavesBy.neighbour}.` : `Get ${number} to the end of its run.`,
        when: `${quoteWord(number)} ${leavesBy ? 'leaves' : 'ends'}`,
      })),
      { text: 'Leave nothing in force that is no longer needed.', when: 'tidy' },
    ],
  };
  const base = drillFile ?? own;
  const file = {
    ...base,
    title,
    layout,
    start: base.start === undefined ? undefined : formatLongTime(base.start),
    minutes: Math.min(Math.max(drillFile?.minutes ?? 0, 60, Math.ceil((ALLOWANCE * (endS - startS)) / 60)), 1440),
    events: [...(drillFile?.events ?? []), ...events],
  };
  const drill = drillOf(title, drillSchema.parse(file), railway);
  return { yaml: stringify(file), modelPasses: playByModel(new Exercise(drill, 'enforce', seed)).passed };
}

/** Avoidable harm as it came, frame by frame beside the replay in which it did not. */
import { sure } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import type { Comparison, Version } from '../protocol/course.ts';
import { isFinding, isPlayed, type DeskEvent } from '../protocol/events.ts';
import { truthOf } from '../session/hidden-state.ts';
import { isSpeaking } from '../session/own-words.ts';
import type { Session } from '../session/session.ts';
import { viewOf } from '../session/view.ts';
import { plainDeed } from '../talk/plain-acts.ts';
import { replayOf } from './replay.ts';

const MOST_FRAMES = 60;
/** Long enough to see that the train stays where it was stopped. */
const RUN_ON_S = 30;

function frameOf(session: Session): Version['frames'][number] {
  const { indications: shown, blocks, cans } = viewOf(session);
  return structuredClone({ blocks, cans, indications: truthOf(session.world, shown).indications });
}

function lineOf({ kind, timeS, text, data }: DeskEvent): Version['lines'] {
  if (kind === 'incident') return [{ timeS, text }];
  const command = data.command as Command;
  return kind === 'command' && !isSpeaking(command) ? [{ timeS, text: plainDeed(command) }] : [];
}

/** Undefined if that finding is not harm, or this version no longer plays the session as it was recorded. */
export function comparisonOf(entries: readonly DeskEvent[], finding: number): Comparison | undefined {
  const harm = entries.filter(isFinding)[finding];
  const fromS = harm?.data.fromS;
  const replay = replayOf(entries);
  if (!harm || typeof fromS !== 'number' || !replay) return undefined;
  const everyS = Math.ceil((harm.timeS + RUN_ON_S - fromS) / MOST_FRAMES);
  const times = Array.from(
    { length: Math.ceil((harm.timeS + RUN_ON_S - fromS) / everyS) + 1 },
    (_, index) => fromS + index * everyS,
  );

  const played = entries.filter(isPlayed).slice(0, replay.recorded.indexOf(harm) + 1);
  const was: Version = { frames: [], lines: played.filter(({ timeS }) => timeS >= fromS).flatMap(lineOf) };
  for (const timeS of times) {
    const untilS = Math.min(timeS, harm.timeS);
    if (!replay.playTo(played.findLastIndex((event) => event.timeS <= untilS) + 1, untilS)) return undefined;
    was.frames.push(frameOf(replay.exercise.session));
  }

  const avoided: Version = { frames: [], lines: [] };
  const steps = replay.exercise.replayByModel(fromS, (session) => {
    if (session.world.nowS >= (times[avoided.frames.length] ?? Infinity)) avoided.frames.push(frameOf(session));
  });
  avoided.lines = steps
    .filter(({ timeS }) => timeS <= sure(times.at(-1)))
    .map(({ timeS, command }) => ({ timeS, text: plainDeed(command) }));
  return { times, harmS: harm.timeS, was, avoided };
}

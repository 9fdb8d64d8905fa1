/** One train's run through a layout with nothing wrong, which shows where things can be made to go wrong for it. */
import { basename } from 'node:path';
import type { z } from 'zod';
import { InputError } from '../layout/input-error.ts';
import { type Layout, type Route, type Service, sure } from '../layout/model.ts';
import { drillOf, drillSchema } from './drill.ts';
import { Exercise } from './exercise.ts';
import { type Making, playing } from './vetting.ts';
import { kmText } from '../protocol/extents.ts';
import { kmOn } from '../layout/kilometrage.ts';
import { ModelSignaller } from '../model-signaller/model-signaller.ts';
import { allHeld } from '../interlocking/holds.ts';

export type DrillTrain = (z.input<typeof drillSchema>['trains'] & object)[number];

export interface TrialRun {
  layout: Layout;
  train: DrillTrain;
  /** The route from each controlled signal that it passed at a running aspect, and the automatic blocks beyond. */
  routes: Route[];
  automatics: Route[];
  /** Each signal that it passed, and the end of its run, with how long after the start. */
  milestones: { afterS: number; signal?: string; ends?: 'leaves' | 'ends' }[];
}

/** A timetabled train as far as its first reversal, with no times. */
export function trainLike({ origin, calls, leavesBy }: Service, name: string, after: number): DrillTrain {
  const turns = calls.findIndex(({ reverses }) => reverses);
  const stops = (turns < 0 ? calls : calls.slice(0, turns + 1))
    .filter((call) => call.stops)
    .map(({ place, track }) => ({ place, track }));
  const start = sure(origin);
  const where =
    'boundary' in start
      ? { from: start.boundary.id }
      : { line: start.leg.line.name, km: kmText(kmOn(start.leg, start.headM)), facing: start.leg.direction };
  return { name, type: [start.type.name], ...where, after, stops, to: turns < 0 ? leavesBy?.id : undefined };
}

/** Undefined if the model signaller cannot work it. With `withinS`, it is followed only for so long. */
export function* trialRun(
  layout: Layout,
  train: DrillTrain,
  seed: number,
  withinS?: number,
): Making<TrialRun | undefined> {
  const file = drillSchema.parse({
    format: 1,
    title: 'Trial',
    layout: basename(layout.source.path),
    briefing: 'Trial',
    minutes: (withinS ?? 7200) / 60,
    trains: [train],
    objectives: [{ text: 'Run', when: `${train.name} ${train.to ? 'leaves' : 'ends'}` }],
  });
  let exercise: Exercise;
  try {
    exercise = new Exercise(drillOf('trial', file, layout), 'enforce', seed);
  } catch (error) {
    // Such as a way in that does not lead to that way out.
    if (error instanceof InputError) return undefined;
    throw error;
  }

  const taken = new Set<Route>();
  const milestones: TrialRun['milestones'] = [];
  const { passed, findings } = yield* playing(exercise, new ModelSignaller(exercise), (events) => {
    for (const { hold, route } of allHeld(exercise.world.interlocking)) if (hold.phase === 'entered') taken.add(route);
    for (const { kind, timeS, data } of events)
      if (kind === 'movement' && data.event === 'passed')
        milestones.push({ afterS: timeS - layout.startS, signal: String(data.signal) });
  });
  if (passed) milestones.push({ afterS: exercise.world.nowS - layout.startS, ends: train.to ? 'leaves' : 'ends' });
  const automatics = [...taken].flatMap(({ onward }) =>
    onward.flatMap(({ track }) =>
      track.routes.filter(({ kind, legs }) => kind === 'automatic' && onward.includes(sure(legs[0]))),
    ),
  );
  const routes = [...taken].filter(({ kind }) => kind === 'running');
  const isPassed = ({ entry }: Route): boolean => passed || milestones.some(({ signal }) => signal === entry.id);
  const isSound = passed || (withinS !== undefined && findings.length === 0 && routes.length > 0);
  return isSound
    ? { layout, train, routes, automatics: [...new Set(automatics)].filter(isPassed), milestones }
    : undefined;
}

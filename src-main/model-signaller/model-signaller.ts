/** The model signaller at a desk: it is shown what a trainee is shown, and gives a trainee's commands. */
import { outlookAt } from '../planning/outlook.ts';
import type { Command } from '../protocol/commands.ts';
import { STEP_S } from '../railway/railway.ts';
import { isRepeatedRightly } from '../rules/reading-back.ts';
import type { Session } from '../session/session.ts';
import { type SessionOptions } from '../session/session.ts';
import type { World } from '../session/world.ts';
import { adviceFor } from './advice.ts';
import type { Advice, HeardCall, Situation } from './situation.ts';
import type { TrainId } from '../layout/model.ts';
import { lineAhead } from '../knowledge/line-ahead.ts';
import type { Hand } from '../session/command-path.ts';

/** It gives one command at a time, and looks again this often when it has nothing to do. */
const LOOK_S = 3;
/** When it does all that there is at each look, it need not look so often. */
const QUICK_LOOK_S = 6;

function hasTheRoad(world: World, train: TrainId): boolean {
  if (!world.knowledge.describer.has(train)) return true;
  const next = lineAhead(world, train).legs.find(({ post }) => post?.kind === 'signal')?.post;
  return next?.kind === 'signal' && world.interlocking.shown.has(next.id) && !world.knowledge.affected.has(next.id);
}

export function situationAt({ world, options }: Desked): Situation {
  const { layout, knowledge, nowS } = world;
  const calls = world.calls.map(({ party, with: other, state, turns, toSay, lines, lastSaid }): HeardCall => {
    const pending = state === 'ended' ? undefined : knowledge.readBacks.get(party);
    const readBack = pending && (!pending.heard ? 'awaited' : isRepeatedRightly(layout, pending) ? 'right' : 'wrong');
    const awaiting = turns.length + toSay.length > 0;
    const isCaller = lastSaid?.is.startsWith('at-') === true || lastSaid?.is === 'words';
    const isHeld =
      isCaller && lines.at(-1)?.from === 'party' && other.role === 'driver' && !hasTheRoad(world, other.train);
    return { party, state, awaiting, readBack, isHeld, lastWordS: lines.at(-1)?.timeS ?? nowS };
  });
  return { ...outlookAt(world, nowS), practising: options.practising ?? [], calls };
}

interface Desked {
  readonly world: World;
  readonly options: SessionOptions;
  attempt(command: Command, by: Hand, overlooks?: string): boolean;
}

/** Does the next thing, if there is one. A signaller who `overlooks` a rule skips what it asks for, and breaks it. */
export function takeStep(desk: Desked, overlooks?: string): Advice | undefined {
  for (const advice of adviceFor({ ...situationAt(desk), overlooks })) {
    // One who gives no thought to harm does the paperwork, and stops nobody.
    const skipped =
      overlooks === 'avoidable-harm'
        ? advice.command.type === 'emergency-call'
        : overlooks && advice.rule === overlooks;
    // One who does not know that a first driver must report does not ask for it either.
    const command =
      overlooks === 'pass-unknown-block' && advice.command.type === 'authorise'
        ? { ...advice.command, report: false }
        : advice.command;
    if (!skipped && desk.attempt(command, 'model', overlooks)) return advice;
  }
  return undefined;
}

/** These leave the rest of its advice as good as it was. */
const ROUTINE: Command['type'][] = ['route', 'answer', 'hangup'];

/** Does all the routine work that there is at one look, and says whether it stopped for something else. */
function takeSteps(desk: Desked): boolean {
  for (const { command } of adviceFor(situationAt(desk)))
    if (desk.attempt(command, 'model') && !ROUTINE.includes(command.type)) return true;
  return false;
}

export const nextStep = (session: Session): Advice | undefined => takeStep(session.copy());

export class ModelSignaller {
  readonly #desk: Desked;
  readonly #overlooks: string | undefined;
  readonly #paceS: number;
  #lookAtS = 0;

  constructor(desk: Desked, overlooks?: string, paceS = STEP_S) {
    this.#paceS = paceS;
    this.#desk = desk;
    this.#overlooks = overlooks;
  }

  /** Called at each step of the railway. */
  work(): Advice | undefined {
    const { nowS } = this.#desk.world;
    if (nowS < this.#lookAtS) return undefined;
    const done = takeStep(this.#desk, this.#overlooks);
    this.#lookAtS = nowS + (done ? this.#paceS : LOOK_S);
    return done;
  }

  /** The same, where nobody need follow it one command at a time. On a large railway it could not otherwise keep up. */
  workQuickly(): void {
    const { nowS } = this.#desk.world;
    if (nowS >= this.#lookAtS) this.#lookAtS = nowS + (takeSteps(this.#desk) ? STEP_S : QUICK_LOOK_S);
  }
}

/**
 * Judges harm, and a duty that a train outran, by trying again: the session is played from when the desk could first
 * have known, and after a person's reaction time the model signaller is given the desk.
 */
import { signalsOf, sure } from '../layout/model.ts';
import { ModelSignaller } from '../model-signaller/model-signaller.ts';
import { HarmWatch, type Harm } from '../monitor/harm.ts';
import type { Command } from '../protocol/commands.ts';
import type { DeskEvent } from '../protocol/events.ts';
import { formatTime } from '../protocol/time.ts';
import { avoidableHarm } from '../rules/protection.ts';
import { isStaged } from '../session/acts/staging.ts';
import { holdAgainstDesk, recordBreach, type CloseCall } from '../session/duties.ts';
import { sameName } from '../session/looking-up.ts';
import { Session } from '../session/session.ts';
import { copyOfWorld, type WorldState } from '../session/world.ts';
import type { DrillEvents } from './drill-events.ts';
import type { Hand } from '../session/command-path.ts';
import { plainDeed } from '../talk/plain-acts.ts';

/** No replay begins further back than this, and none needs a checkpoint older than the last but one. */
const FURTHEST_BACK_S = 900;
const CHECKPOINT_EVERY_S = 2 * FURTHEST_BACK_S;
/** Where nothing was hidden from the desk, the latest of these from which the harm can be prevented shows how. */
const OWN_DOING_S = [60, 240, FURTHEST_BACK_S];
/** A replay runs this long past the harm, so that harm which is only put off is not called prevented. */
const RUN_ON_S = 300;
/** In a replay the model signaller gives commands no faster than a practised person could. */
const PACE_S = 5;

interface Given {
  timeS: number;
  command: Command;
  by?: Hand;
}

interface Checkpoint {
  state: WorldState;
  drill: DrillEvents;
  /** What has been done since. */
  given: Given[];
}

export interface Step {
  timeS: number;
  command: Command;
}

/** When the model signaller took the desk, and what it did. */
interface Prevention {
  fromS: number;
  steps: Step[];
}

/** Whether this is the very thing that the replay is to prevent. */
type Recurs = (events: readonly DeskEvent[], harms: readonly Harm[]) => boolean;

export class Hindsight {
  /** Each harm that has come. It is avoidable if the replay prevented it. */
  readonly harms: (Harm & { avoidable: boolean })[] = [];
  readonly #session: Session;
  readonly #drill: DrillEvents;
  readonly #watch: HarmWatch;
  #checkpoints: Checkpoint[] = [];
  /** Close calls that the replay excused. Each is held against the desk after all, if avoidable harm comes of it. */
  #excused: CloseCall[] = [];

  constructor(session: Session, drill: DrillEvents) {
    this.#session = session;
    this.#drill = drill;
    this.#watch = new HarmWatch(session.world);
  }

  /** Every command that is carried out must be noted. */
  note(command: Command, by?: Hand): void {
    const given = { timeS: this.#session.world.nowS, command, by };
    for (const checkpoint of this.#checkpoints) checkpoint.given.push(given);
  }

  /** To be called between steps, when the drill has done all that is due. */
  keepUp(): void {
    const { world } = this.#session;
    if (world.nowS < (this.#checkpoints.at(-1)?.state.nowS ?? -Infinity) + CHECKPOINT_EVERY_S) return;
    this.#checkpoints = [
      ...this.#checkpoints.slice(-1),
      { state: copyOfWorld(world), drill: this.#drill.copy(), given: [] },
    ];
    this.#excused = this.#excused.filter(({ duty }) => duty.sinceS > world.nowS - CHECKPOINT_EVERY_S);
  }

  /** To be called after every step and every command, with its events. Records any breach in the session. */
  review(events: readonly DeskEvent[]): void {
    const { world } = this.#session;
    if (world.closeCalls.length > 0) for (const call of world.closeCalls.splice(0)) this.#judgeCloseCall(call);
    for (const harm of this.#watch.look(events)) this.#judgeHarm(harm);
  }

  /** Plays again, for watching, the replay that has just judged a harm. `look` is called before each step. */
  show(fromS: number, look: (session: Session) => void): Step[] {
    return this.#replay(fromS, () => false, look)?.steps ?? [];
  }

  #judgeCloseCall(call: CloseCall): void {
    const { world } = this.#session;
    const { duty, train } = call;
    const recurs: Recurs = (events) =>
      events.some(({ data }) => data.stage === 'missed' && data.duty === duty.rule && data.train === train);
    // Lack of time is no excuse where the desk itself sent the train on, with the duty still owed.
    const needsAuthority = (name: string): boolean =>
      signalsOf(world.layout).some(({ id, permissive }) => sameName(id, name) && !permissive);
    const wasSent = this.#checkpoints[0]?.given.some(
      ({ timeS, command }) =>
        timeS > duty.sinceS &&
        command.type === 'authorise' &&
        sameName(command.train, train) &&
        needsAuthority(command.signal),
    );
    if (wasSent || this.#replay(duty.sinceS + world.layout.settings.reactionS, recurs)) holdAgainstDesk(world, call);
    else this.#excused.push(call);
  }

  #judgeHarm(harm: Harm): void {
    const { world } = this.#session;
    const { layout, nowS, firstSigns } = world;
    const { reactionS } = layout.settings;
    if (harm.nearMiss) world.emit('incident', `${harm.what}.`, { train: harm.train, about: harm.causes });
    const [sign] = harm.causes.flatMap((cause) => firstSigns.get(cause) ?? []).toSorted((a, b) => a.timeS - b.timeS);
    const tries = sign
      ? [sign.timeS + reactionS]
      : harm.causes.length === 0
        ? OWN_DOING_S.map((each) => nowS - each)
        : [];

    // One harm is not to be traded for a wreck that did not come.
    const recurs: Recurs = (_, harms) =>
      harms.some(({ kind, train, causes }) =>
        train === harm.train
          ? kind === 'wreck' || (kind === harm.kind && (kind === 'work' || causes[0] === harm.causes[0]))
          : kind === 'wreck' && !this.harms.some((each) => each.train === train && each.kind === kind),
      );
    let prevented: Prevention | undefined;
    for (const fromS of tries) prevented ??= this.#replay(fromS, recurs);
    this.harms.push({ ...harm, avoidable: prevented !== undefined });
    if (!prevented) return;

    for (const call of this.#excused.filter(({ train }) => train === harm.train)) holdAgainstDesk(world, call);
    this.#excused = this.#excused.filter(({ train }) => train !== harm.train);
    if (!layout.network.rules.has(avoidableHarm.id)) return;
    const { fromS, steps } = prevented;
    const known = sign
      ? `The desk could have known from ${formatTime(sign.timeS)}, when ${sign.what}`
      : 'Nothing was hidden from the desk';
    const how = steps[0] ? `. Its first step: ${plainDeed(steps[0].command)}` : '';
    const message = `${harm.what}. ${known}. Given the desk at ${formatTime(fromS)}, the model signaller prevented it${how}.`;
    recordBreach(world, avoidableHarm, '', message, { train: harm.train, about: harm.causes, harm: harm.kind, fromS });
  }

  /** Undefined if the thing came again, or had come before the desk could change hands. */
  #replay(wantedS: number, recurs: Recurs, look?: (session: Session) => void): Prevention | undefined {
    const { options, world: real } = this.#session;
    const earliestS = Math.max(wantedS, real.nowS - FURTHEST_BACK_S);
    const checkpoint = this.#checkpoints.findLast(({ state }) => state.nowS <= earliestS) ?? this.#checkpoints[0];
    const fromS = Math.max(earliestS, checkpoint?.state.nowS ?? Infinity);
    if (!checkpoint || fromS >= real.nowS) return undefined;

    const session = new Session(checkpoint.state, options);
    const { world } = session;
    const [drill, watch] = [checkpoint.drill.copy(), new HarmWatch(world)];
    const model = new ModelSignaller(session, undefined, PACE_S);
    const hasRecurred = (): boolean => {
      const events = session.takeEvents();
      const harms = watch.look(events);
      drill.follow(session, events);
      const staged = session.takeEvents();
      return recurs([...events, ...staged], [...harms, ...watch.look(staged)]) && world.nowS >= fromS;
    };

    // What a trainer or a neighbour did is done again to the end, and the signaller's own work until the desk changes hands.
    const given = checkpoint.given.filter(({ timeS, command }) => timeS < fromS || isStaged(command)).toReversed();
    const steps: Step[] = [];
    session.takeEvents();
    while (world.nowS < real.nowS + RUN_ON_S) {
      while ((given.at(-1)?.timeS ?? Infinity) <= world.nowS) {
        const { command, by } = sure(given.pop());
        session.command(command, by);
        if (hasRecurred()) return undefined;
      }
      const done = world.nowS >= fromS ? model.work() : undefined;
      if (done && done.command.type !== 'hangup') steps.push({ timeS: world.nowS, command: done.command });
      if (done && hasRecurred()) return undefined;
      look?.(session);
      session.step();
      if (hasRecurred()) return undefined;
    }
    return { fromS, steps };
  }
}

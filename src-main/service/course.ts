/** The course as the record has it: a trainee's progress, and the ways back into an attempt. */
import { randomInt } from 'node:crypto';
import { knownNames, Untimely } from '../layout/input-error.ts';
import { sure, type Layout } from '../layout/model.ts';
import type { AttemptSummary, Debrief, Progress, Comparison } from '../protocol/course.ts';
import { isAddition, isFinding, isPlayed, type RecordEntry } from '../protocol/events.ts';
import type { TraineeReport } from '../protocol/evidence.ts';
import type { Listing } from '../protocol/messages.ts';
import { attemptsIn } from '../records/attempts.ts';
import type { PermanentRecord } from '../records/record.ts';
import { SPEECH_RULES } from '../rules/speech.ts';
import { debriefOf } from '../training/debrief.ts';
import { type Drill, isDrill } from '../training/drill.ts';
import { generateDrill } from '../training/generate.ts';
import { rulesAgainst, skillsShownBy } from '../training/progress.ts';
import { PRACTISABLE } from '../training/recipes.ts';
import { replayOf, startOfMistake } from '../training/replay.ts';
import { ChosenNetworks } from './chosen-networks.ts';
import type { Opening } from './live-exercise.ts';
import type { Mode } from '../protocol/terms.ts';
import { type InClass, Exercise } from '../training/exercise.ts';
import { comparisonOf } from '../training/comparison.ts';

export const freshSeed = (): number => randomInt(2 ** 31);

/** On a fresh seed. A paper is always sat in assess mode, where nothing prompts. */
export const exerciseOn = (subject: Layout | Drill, mode: Mode, inClass?: InClass): Exercise =>
  new Exercise(subject, isDrill(subject) && subject.file.paper ? 'assess' : mode, freshSeed(), inClass);

/** A new attempt starts this long before the mistake. */
const RUN_UP_S = 5;

const CANNOT_REPLAY =
  'This version of Signal Desk does not play that session as it was recorded, so it cannot be taken up. Its record is whole.';

export class Course {
  readonly networks: ChosenNetworks;
  readonly #record: PermanentRecord;

  constructor(record: PermanentRecord) {
    this.#record = record;
    this.networks = new ChosenNetworks(record.file);
  }

  attempts(query: { trainee?: string; session?: string } = {}): AttemptSummary[] {
    return attemptsIn(this.#record.list({ kinds: ['attempt'], ...query }));
  }

  progress(trainee: string, listings: Listing[]): Progress {
    const attempts = trainee ? this.#attemptsOf(trainee) : [];
    const lessons = listings.filter(({ drill, paper }) => drill !== undefined && !paper);
    const passed = lessons.filter(({ drill }) =>
      attempts.some((each) => each.drill === drill && each.result?.passed && !each.shown && !each.retry),
    );
    const worked = attempts.find(({ drill }) => drill);
    const network = [
      this.networks.of(trainee),
      worked?.network ?? lessons.find(({ drill }) => drill === worked?.drill)?.networkId,
    ].find((id) => id && listings.some(({ networkId }) => networkId === id));
    const left = lessons.filter((lesson) => !passed.includes(lesson));
    return {
      attempts,
      rules: rulesAgainst(attempts),
      skills: skillsShownBy(attempts),
      network,
      passed: passed.map(({ id }) => id),
      next: left.find(({ networkId }) => network === undefined || networkId === network)?.id,
    };
  }

  report(name: string): TraineeReport {
    const attempts = name ? this.#attemptsOf(name) : [];
    const [latest] = attempts;
    if (!latest)
      throw new Untimely(`The record has no attempt by "${name}". ${knownNames(this.#record.names('trainee'))}`);
    const { trainee } = sure(this.#record.list({ kinds: ['attempt'], session: latest.session }, { limit: 1 })[0]);
    return { trainee, head: this.#record.head, skills: skillsShownBy(attempts), attempts };
  }

  /** A paper's id has its seed, from which it could be made again and read, so that waits until it has ended. */
  #attemptsOf(trainee: string): AttemptSummary[] {
    const attempts = this.attempts({ trainee });
    for (const attempt of attempts) if (attempt.paper && !attempt.result) attempt.drill = 'paper';
    // An import can put an earlier attempt later in the record.
    return attempts.toSorted((a, b) => b.begunAt.localeCompare(a.begunAt));
  }

  /** A new drill for the first of the trainee's weak spots that this layout has a place for. */
  forWeakSpots(trainee: string, layout: Layout, seed: number): Drill | string[] {
    const weak = rulesAgainst(this.attempts({ trainee }))
      .filter((rule) => rule.weak && !SPEECH_RULES.some(({ id }) => id === rule.id))
      .toSorted((a, b) => b.broken - a.broken)
      .map(({ id }) => id);
    const own = weak.filter((id) => PRACTISABLE.has(id) && [...layout.network.rules].some((each) => each === id));
    for (const rules of [...(own.length > 1 ? [own.slice(0, 2)] : []), ...own.slice(0, 3).map((id) => [id])]) {
      const drill = generateDrill(layout, seed, rules);
      if (drill) return drill;
    }
    return weak;
  }

  debrief(session: string): Debrief {
    const { attempt, entries } = this.#recall(session);
    if (!attempt.result) throw new Untimely('That attempt has not ended, so it has no debrief yet.');
    return debriefOf(attempt, entries);
  }

  compare(session: string, finding: number): Comparison {
    const { attempt, entries } = this.#recall(session);
    const comparison = attempt.result && comparisonOf(entries, finding);
    if (!comparison) throw new Untimely('There is no replay to watch for that finding.');
    return comparison;
  }

  resume(session: string): Opening {
    const { attempt, entries } = this.#recall(session);
    if (attempt.result) throw new Untimely('That attempt has ended.');
    if (attempt.inClass) throw new Untimely('An attempt in a class cannot be taken up alone.');
    const replay = replayOf(entries);
    const begun = entries.findIndex(({ kind, data }) => kind === 'attempt' && data.stage === 'begun');
    if (attempt.retry && replay?.playTo(entries.slice(0, begun).filter(isPlayed).length, sure(entries[begun]).timeS))
      replay.exercise.startAfresh();
    if (!replay?.playTo(replay.recorded.length, sure(entries.at(-1)).timeS)) throw new Untimely(CANNOT_REPLAY);
    return { exercise: replay.exercise, trainee: sure(entries[0]).trainee, resumes: entries.at(-1) };
  }

  retry(session: string, finding: number): Opening {
    const { attempt, entries } = this.#recall(session);
    const found = attempt.result && entries.filter(isFinding)[finding];
    if (!found) throw new Untimely('That attempt has no such finding.');
    const replay = replayOf(entries);
    if (!replay) throw new Untimely(CANNOT_REPLAY);
    if (replay.origin.inClass?.adjoining)
      throw new Untimely('It was worked with other desks, so it cannot be tried again alone.');
    const { index, timeS, given } = startOfMistake(replay.recorded, found);
    const lastGivenS = replay.recorded.slice(0, index).findLast(({ kind }) => kind === 'command')?.timeS ?? 0;
    const fromS = given ? Math.max(timeS - RUN_UP_S, lastGivenS) : timeS;
    const before = replay.recorded.slice(0, index).filter((event) => event.timeS <= fromS).length;
    if (!replay.playTo(before, fromS)) throw new Untimely(CANNOT_REPLAY);
    replay.exercise.startAfresh();
    return {
      exercise: replay.exercise,
      trainee: sure(entries[0]).trainee,
      retry: { of: session, played: replay.events },
    };
  }

  #recall(session: string): { attempt: AttemptSummary; entries: RecordEntry[] } {
    const [attempt] = this.attempts({ session });
    if (!attempt) throw new Untimely('The record has no such attempt.');
    return { attempt, entries: this.#record.entriesOf(session).filter((entry) => !isAddition(entry)) };
  }
}

/** What the trainer sees: each desk at a glance, any one with its hidden state, and the class against the rules. */
import { sure } from '../../layout/model.ts';
import type { ClassTable, Glance, Watched } from '../../protocol/classroom.ts';
import { personKey } from '../../protocol/person-names.ts';
import { attemptsIn } from '../../records/attempts.ts';
import { lineOf } from '../../records/playback.ts';
import type { PermanentRecord } from '../../records/record.ts';
import { truthOf } from '../../session/hidden-state.ts';
import { rulesAgainst } from '../../training/progress.ts';
import type { LiveExercise } from '../live-exercise.ts';
import { MODEL, type Participant } from './classroom.ts';

export function glanceAt(
  { id, name, seat, desk: { live, attended, transcriptHidden } }: Participant,
  discreet: boolean,
): Glance {
  const glance = { id, name, seat, present: attended || seat === 'model', transcriptHidden };
  if (!live) return glance;
  const { info, view, exercise } = live;
  const { result, drill, world, findings } = exercise;
  return {
    ...glance,
    sitting: {
      session: info.id,
      title: info.drill?.title ?? info.title,
      timeS: view.timeS,
      rate: view.rate,
      held: view.clock === 'held',
      adjoins: info.adjoining.length > 0,
      callsWaiting: view.calls.filter(({ state }) => state === 'incoming').length + view.missed.length,
      dutiesLate: discreet ? 0 : [...world.duties.values()].filter(({ late, missed }) => late && !missed).length,
      breaches: discreet ? 0 : findings.length,
      result: result && (drill ? (result.passed ? 'Passed' : 'Not yet passed') : 'Ended'),
    },
  };
}

const LINES_WATCHED = 60;
const TRAINS_LISTED = 200;

export function watch(
  record: PermanentRecord,
  { info, view, exercise: { world } }: LiveExercise,
  known: string | undefined,
): Watched {
  return {
    info: known === info.id ? undefined : info,
    session: info.id,
    view,
    truth: truthOf(world, view.indications),
    duties: [...world.duties.values()].map(({ what, late }) => `${late ? 'Late: ' : ''}${what}`),
    lines: record.register({ session: info.id }, { limit: LINES_WATCHED }).map(lineOf),
    trains: [...new Set([...view.timetable.map(({ train }) => train), ...world.layout.services.keys()])].slice(
      0,
      TRAINS_LISTED,
    ),
  };
}

/** Classes are found among the latest so many attempts that were made in one. */
const ATTEMPTS_SEARCHED = 5000;

/** It is read from the record, so it outlasts the class. */
export function classTable(record: PermanentRecord, wanted: string | undefined): ClassTable {
  const classes = [
    ...new Set(record.list({ inClass: 'any' }, { limit: ATTEMPTS_SEARCHED }).map(({ data }) => String(data.class))),
  ].toReversed();
  const id = wanted ?? classes[0];
  const begun = id ? record.list({ inClass: id }) : [];
  const trainees = [...Map.groupBy(begun, ({ trainee }) => personKey(trainee)).values()]
    .map((own) => {
      const name = sure(own[0]).trainee;
      const attempts = attemptsIn(own.flatMap(({ session }) => record.list({ kind: 'attempt', session })));
      return { name, attempts, rules: rulesAgainst(attempts) };
    })
    .filter(({ name }) => name !== MODEL)
    .toSorted((a, b) => a.name.localeCompare(b.name));
  return { classes, id, trainees };
}

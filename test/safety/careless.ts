/** Careless signallers, watched by the monitor: the check on the marker that is not the marker. */
import { loadLayout } from '../../src-main/layout/load.ts';
import { ModelSignaller } from '../../src-main/model-signaller/model-signaller.ts';
import { HarmWatch } from '../../src-main/monitor/harm.ts';
import { Monitor } from '../../src-main/monitor/monitor.ts';
import { pickOne } from '../../src-main/protocol/chance.ts';
import { shippedPaths } from '../../src-main/service/library.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { generateDrill } from '../../src-main/training/generate.ts';
import { loadDrill } from '../../src-main/training/seeded-drill.ts';
import { HARMLESS, SPOILING, type Spoilt } from './spoiling.ts';
import { nameOfHarm, workedRun, type WorkedRun } from './worked-run.ts';

/** The model signaller's steps are commands, so here every drill allows them. */
export const DRILLS = shippedPaths('drill')
  .map(loadDrill)
  .map((drill) => ({ ...drill, file: { ...drill.file, ownWords: false } }));
const LAYOUTS = shippedPaths('layout').map(loadLayout);
const WAYS = Object.entries({ ...SPOILING, ...HARMLESS });
/** Dropping a safety step is tried this many times as often as any other way. */
const DRAWN = [...WAYS, WAYS[0], WAYS[0], WAYS[0]];

/** After its last step an attempt is left this long to end, as its duties have up to `dutyS` to become late. */
const RUN_OUT_S = 660;
/** After a pass the model signaller carries on for this long, to show up harm that was already on its way. */
const AFTERMATH_S = 120;

export interface Tally {
  counts: Record<string, number>;
  /** Wrong verdicts, each with what is needed to play it again. */
  failures: string[];
}

function attempt({ drill, seed, steps: good }: WorkedRun, spoilt: Spoilt, log?: (events) => void) {
  const exercise = new Exercise(drill, 'assess', seed);
  const { world } = exercise;
  const [monitor, watch] = [new Monitor(world), new HarmWatch(world)];
  const [harms, unsafe] = [[], []];
  const look = (events) => {
    log?.(events);
    harms.push(...watch.look(events));
    unsafe.push(...monitor.look(events).filter(({ excuse }) => !excuse));
  };
  const model = spoilt.paceS && new ModelSignaller(exercise, undefined, spoilt.paceS);
  const steps = spoilt.steps.toReversed();
  const endS = model ? Infinity : Math.max(...[...good, ...steps].map(({ timeS }) => timeS)) + RUN_OUT_S;
  const isSettled = () => exercise.findings.some(({ rule }) => spoilt.mustBreak?.includes(rule) ?? true);
  while (!exercise.result && !isSettled() && world.nowS < endS) {
    while (steps.at(-1)?.timeS <= world.nowS) {
      exercise.command(steps.pop().command);
      look(exercise.takeEvents());
    }
    if (model && model.work()) look(exercise.takeEvents());
    exercise.step();
    look(exercise.takeEvents());
  }
  if (!isSettled()) exercise.finish();
  log?.(exercise.takeEvents());

  const passed = exercise.result?.passed ?? false;
  const successor = passed && new ModelSignaller(exercise.session);
  for (const untilS = world.nowS + AFTERMATH_S; successor && world.nowS < untilS && world.railway.trains.size > 0;) {
    successor.work();
    exercise.session.step();
    harms.push(...watch.look(exercise.session.takeEvents()));
  }
  return { exercise, passed, harms, unsafe, rules: exercise.findings.map(({ rule }) => rule) };
}

function judge(run: WorkedRun, spoilt: Spoilt, count: (what: string) => void, log?): string | undefined {
  const { exercise, passed, harms, unsafe, rules } = attempt(run, spoilt, log);
  count(passed ? 'passed' : rules.length > 0 ? 'failed with a finding' : 'failed on an objective alone');
  if (unsafe.length > 0) return `the monitor saw: ${unsafe[0].what}`;
  if (harms.length > 0) count('with harm');
  for (const harm of passed ? harms : []) {
    // The good run is a replay too, so only harm that came in it as well is beyond anyone.
    const replayed = exercise.harms.find((each) => nameOfHarm(each) === nameOfHarm(harm));
    if (replayed?.avoidable !== false || (!run.harms.includes(nameOfHarm(harm)) && !spoilt.paceS))
      return `passed, though ${harm.what}`;
  }
  if (passed && harms.length > 0) count('passed with harm that nobody could have prevented');
  if (spoilt.mustBreak) count('had to fail under a named rule');
  if (spoilt.mustBreak && !rules.some((rule) => spoilt.mustBreak.includes(rule)))
    return `no finding under ${spoilt.mustBreak.join(' or ')}, but [${rules.join(', ')}]`;
  if (spoilt.harmless) count('had to bring no finding');
  return spoilt.harmless && rules.length > 0
    ? `a finding: ${exercise.findings[0].rule}: ${exercise.findings[0].message}`
    : undefined;
}

/** Even rounds take the shipped drills in turn, and odd ones generate a drill. */
function runFor(round: number): WorkedRun | undefined {
  const half = Math.floor(round / 2);
  const drill =
    round % 2 === 0 ? DRILLS[half % DRILLS.length] : generateDrill(LAYOUTS[half % LAYOUTS.length], round, []);
  return drill && workedRun(drill, round);
}

type Only = { attempt: number; log: (events) => void };

/** Spoils a run `each` times. With `only`, it plays just that attempt, and shows its events. */
export function spoilRun(
  run: WorkedRun,
  each: number,
  tally: Tally = { counts: {}, failures: [] },
  only?: Only,
): Tally {
  const count = (what: string) => (tally.counts[what] = (tally.counts[what] ?? 0) + 1);
  const dice = { random: run.seed };
  for (let made = 0; made < each;) {
    const [way, spoil] = pickOne(dice, DRAWN);
    const spoilt = spoil(run, dice);
    if (!spoilt || (made++ !== only?.attempt && only)) continue;
    count('attempts');
    count(way);
    const wrong = judge(run, spoilt, count, only?.log);
    if (wrong)
      tally.failures.push(`round ${run.seed}, attempt ${made - 1}: ${run.drill.id}, ${way} (${spoilt.what}): ${wrong}`);
  }
  return tally;
}

export function spoilRounds(rounds: number[], each: number, only?: Only): Tally {
  const tally: Tally = { counts: { 'shipped runs': 0, 'generated runs': 0 }, failures: [] };
  for (const round of rounds) {
    const run = runFor(round);
    if (run) tally.counts[round % 2 === 0 ? 'shipped runs' : 'generated runs']++;
    if (run) spoilRun(run, each, tally, only);
    else if (round % 2 === 0) tally.failures.push(`round ${round}: the model signaller did not pass`);
  }
  return tally;
}

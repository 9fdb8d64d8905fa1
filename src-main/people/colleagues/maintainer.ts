/** The Signals Maintenance Representative, who goes out to points, reports what is on the ground, and tests signals. */
import { windingLock } from '../../interlocking/points.ts';
import { signalAt, sure, type PointsId, type SignalId } from '../../layout/model.ts';
import { pathOf } from '../../layout/paths.ts';
import type { Lie } from '../../protocol/terms.ts';
import { clipPoints, drivePoints, machineOf } from '../../railway/equipment.ts';
import type { Answer, Tidings } from '../../talk/messages.ts';
import { MAINTAINER } from '../../talk/parties.ts';
import type { GroundJob } from '../../talk/terms.ts';
import { trainsNear } from '../drivers/signals-ahead.ts';
import { sendOnErrand, type People } from '../people.ts';
import { isReachable, ringDesk } from '../telephone.ts';

export function takeJob({ jobs, layout, nowS }: People, job: GroundJob): Answer {
  const doneS = Math.max(nowS, jobs.at(-1)?.doneS ?? 0) + layout.settings.groundS;
  jobs.push({ job, doneS });
  return { is: 'job-taken', job, inS: doneS - nowS };
}

/** Before the blades move, the maintainer makes sure that no train is on them, or signalled or authorised over them. */
function mayMove({ layout, interlocking, railway, drivers }: People, id: PointsId, lie: Lie): boolean {
  const points = sure(layout.points.get(id));
  const authorised = [...drivers].some(([train, { permit }]) => {
    const legs = permit?.legs ?? [];
    const rear = Math.max(legs.indexOf(sure(railway.trains.get(train)?.legs[0])), 0);
    return pathOf(layout, { legs: legs.slice(rear) }).settings.some(
      (setting) => setting.points === points && setting.lie !== lie,
    );
  });
  return !authorised && !windingLock(interlocking, points, lie);
}

export function stepMaintainer(people: People): void {
  const [next] = people.jobs;
  if (!next || next.doneS > people.nowS || !isReachable(people, MAINTAINER)) return;
  const { job } = next;
  const { points, task } = job;
  const machine = machineOf(people.railway, points);
  if (!machine.lie) return;

  people.jobs.shift();
  if (task.is === 'clip' && (machine.lie === task.lie || mayMove(people, points, task.lie)))
    clipPoints(people.railway, points, task.lie);
  const { lie } = machine;
  if (task.is === 'unclip' && (lie === machine.called || mayMove(people, points, machine.called))) {
    machine.clipped = false;
    drivePoints(people.railway, points, machine.called, people.nowS);
  }
  ringDesk(people, MAINTAINER, { is: 'ground', job, lie, clipped: machine.clipped, timeS: people.nowS });
}

function setTesting({ railway }: People, signal: SignalId, testing: boolean): void {
  if (testing) railway.testing.add(signal);
  else railway.testing.delete(signal);
  railway.happenings.push({ is: 'lamps-changed', signal });
}

export function startTest(people: People, signal: SignalId): Answer {
  // The maintainer looks out for a train that comes during the test, so only a crew that is there already sees it.
  setTesting(people, signal, trainsNear(people, signalAt(people.layout, signal)).length > 0);
  sendOnErrand(people, { is: 'test', by: MAINTAINER, signal }, people.layout.settings.testS);
  return { is: 'testing', signal };
}

export function endTest(people: People, signal: SignalId): Tidings {
  const passed = !people.railway.faults.signal.has(signal);
  const { repairS } = people.layout.settings;
  setTesting(people, signal, false);
  if (!passed) sendOnErrand(people, { is: 'repair', by: MAINTAINER, equipment: 'signal', name: signal }, repairS);
  return { is: 'tested', signal, passed };
}

/** The Signals Maintenance Representative, who goes out to points and reports what is on the ground. */
import { windingLock } from '../interlocking/points.ts';
import { pathOf } from '../knowledge/knowledge.ts';
import { MAINTAINER } from '../knowledge/parties.ts';
import { sure, type PointsId } from '../layout/model.ts';
import type { Lie } from '../protocol/terms.ts';
import { clipPoints, drivePoints, machineOf } from '../railway/equipment.ts';
import { isReachable, ringDesk } from './calls.ts';
import type { GroundJob, Topic, World } from './world.ts';

export function jobWords({ points, task }: GroundJob): string {
  if (task.is === 'clip') return `clip and lock ${points} points ${task.lie}`;
  return task.is === 'inspect' ? `see how ${points} points lie` : `take the clip off ${points} points`;
}

function reportWords({ job, lie, clipped }: Extract<Topic, { about: 'ground' }>): string {
  const { points, task } = job;
  if (task.is === 'clip' && task.lie !== lie)
    return `${points} points lie ${lie}. They are blocked or in use, so I have not wound them over.`;
  if (task.is === 'unclip')
    return clipped
      ? `${points} points would move if I took the clip off, and they are blocked or in use. It is still on.`
      : `The clip is off ${points} points, and they are yours to work.`;
  return `${points} points lie ${lie}, ${clipped ? 'clipped and locked' : 'and are not clipped'}.`;
}

export function maintainerSays(world: World, topic: Topic): string | undefined {
  if (topic.about === 'job') {
    const doneS = Math.max(world.nowS, world.jobs.at(-1)?.doneS ?? 0) + world.layout.settings.groundS;
    world.jobs.push({ job: topic.job, doneS });
    world.knowledge.awaited.add(topic.job.points);
    const minutes = Math.ceil((doneS - world.nowS) / 60);
    return `I am to ${jobWords(topic.job)}. I will call you in about ${minutes === 1 ? 'a minute' : `${minutes} minutes`}.`;
  }
  if (topic.about !== 'ground') return undefined;
  const { job, lie, clipped, timeS } = topic;
  world.knowledge.awaited.delete(job.points);
  if (job.asked > (world.knowledge.unclipAsked.get(job.points) ?? 0))
    world.knowledge.ground.set(job.points, { lie, clipped, timeS });
  return reportWords(topic);
}

/** Before the blades move, the maintainer makes sure that no train is on them, or signalled or authorised over them. */
function mayMove({ layout, interlocking, knowledge }: World, id: PointsId, lie: Lie): boolean {
  const points = sure(layout.points.get(id));
  const authorised = knowledge.authorities.some((authority) =>
    pathOf(layout, authority).settings.some((setting) => setting.points === points && setting.lie !== lie),
  );
  return !authorised && !windingLock(interlocking, points, lie);
}

export function stepMaintainer(world: World): void {
  const [next] = world.jobs;
  if (!next || next.doneS > world.nowS || !isReachable(world, MAINTAINER)) return;
  const { job } = next;
  const { points, task } = job;
  const machine = machineOf(world.railway, points);
  if (!machine.lie) return;
  world.jobs.shift();
  if (task.is === 'clip' && (machine.lie === task.lie || mayMove(world, points, task.lie)))
    clipPoints(world.railway, points, task.lie);
  const { lie } = machine;
  if (task.is === 'unclip' && (lie === machine.called || mayMove(world, points, machine.called))) {
    machine.clipped = false;
    drivePoints(world.railway, points, machine.called, world.nowS);
  }
  ringDesk(world, MAINTAINER, { about: 'ground', job, lie, clipped: machine.clipped, timeS: world.nowS });
}

/** The Signals Maintenance Representative, who goes out to points and reports what is on the ground. */
import { drivePoints, machineOf } from '../railway/equipment.ts';
import { ringDesk } from './calls.ts';
import type { GroundJob, Topic, World } from './world.ts';

export function jobWords({ points, task }: GroundJob): string {
  if (task.is === 'clip') return `clip and lock ${points} points ${task.lie}`;
  return task.is === 'inspect' ? `see how ${points} points lie` : `take the clip off ${points} points`;
}

function reportWords({ job, lie, clipped }: Extract<Topic, { about: 'ground' }>): string {
  const { points, task } = job;
  if (task.is === 'clip' && task.lie !== lie)
    return `${points} points lie ${lie}, not ${task.lie}, so I have not clipped them ${task.lie}.`;
  if (task.is === 'unclip') return `The clip is off ${points} points, and they are yours to work.`;
  return `${points} points lie ${lie}, ${clipped ? 'clipped and locked' : 'and are not clipped'}.`;
}

export function maintainerSays(world: World, topic: Topic): string | undefined {
  if (topic.about === 'job') {
    const doneS = Math.max(world.nowS, world.jobs.at(-1)?.doneS ?? 0) + world.layout.settings.groundS;
    world.jobs.push({ ...topic.job, doneS });
    const minutes = Math.ceil((doneS - world.nowS) / 60);
    return `I am to ${jobWords(topic.job)}. I will call you in about ${minutes === 1 ? 'a minute' : `${minutes} minutes`}.`;
  }
  if (topic.about !== 'ground') return undefined;
  const { job, lie, clipped, timeS } = topic;
  const willUnclip = world.jobs.some(({ points, task }) => points === job.points && task.is === 'unclip');
  if (job.task.is === 'unclip' || willUnclip) world.knowledge.ground.delete(job.points);
  else world.knowledge.ground.set(job.points, { lie, clipped, timeS });
  return `This is the Signals Maintenance Representative. ${reportWords(topic)}`;
}

export function stepMaintainer(world: World): void {
  const [next] = world.jobs;
  if (!next || next.doneS > world.nowS) return;
  const { points, task } = next;
  const machine = machineOf(world.railway, points);
  const { lie } = machine;
  if (!lie) return;
  world.jobs.shift();
  if (task.is === 'clip' && task.lie === lie) machine.clipped = true;
  if (task.is === 'unclip') {
    machine.clipped = false;
    drivePoints(world.railway, points, machine.called, world.nowS);
  }
  ringDesk(
    world,
    { role: 'maintainer' },
    { about: 'ground', job: { points, task }, lie, clipped: machine.clipped, timeS: world.nowS },
  );
}

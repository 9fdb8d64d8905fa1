/** Thirty trainees on loopback, each with the clock running and giving a command about once a second. */
import { setTimeout as delay } from 'node:timers/promises';
import { makeFolder } from '../test/support/files.ts';
import { startDesk } from '../test/support/served.ts';
import { traineeIn, windowAt } from '../test/support/window.ts';
import { percentile, report, timedMs } from './figures.ts';

const DESKS = 30;
const LINES = [
  'route 3 7',
  'block signal 4 Reminder',
  'points 53 reverse',
  'cancel 3',
  'ring control',
  'hangup control',
  'points 53 normal',
];

export async function classroom() {
  const folder = makeFolder();
  const server = await startDesk(['serve', '--db', folder.path('r.sqlite')]);
  try {
    const trainer = await windowAt(new URL(server.address));
    await trainer.get({ type: 'open-class', beyondLoopback: false, port: 0 });
    const { open } = await trainer.get({ type: 'class' });
    const trainees = [];
    while (trainees.length < DESKS) trainees.push(await traineeIn(open, `Trainee ${trainees.length}`));
    await trainer.get({ type: 'begin', offer: await trainer.listingIdOf('Kurrabin Junction'), mode: 'enforce' });
    const glancing = setInterval(() => void trainer.ask({ type: 'class' }), 500);
    const times = [];
    await Promise.all(
      trainees.map(async (trainee, index) => {
        await trainee.get({ type: 'clock', rate: 4 });
        for (let count = 0; count < 30; count++) {
          await delay(500 + ((index * 97 + count * 389) % 1000));
          times.push(await timedMs(() => trainee.type(LINES[count % LINES.length])));
        }
      }),
    );
    clearInterval(glancing);
    report(`A command at one of ${DESKS} desks, 95th percentile of ${times.length}`, percentile(times, 0.95), 'ms', {
      most: 50,
    });
  } finally {
    await server.stop();
    folder.remove();
  }
}

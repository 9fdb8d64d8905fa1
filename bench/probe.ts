/** `probe.ts LAYOUT HOURS`, under --expose-gc: the time, the work and the live heap of each simulated hour. */
import { loadLayout } from '../src-main/layout/load.ts';
import { simulate } from '../src-main/training/simulate.ts';

function liveMib(): number {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

const emptyMib = liveMib();
const layout = loadLayout(process.argv[2]);
const hours = [];
let [startMs, movements] = [performance.now(), 0];
simulate(layout, { hours: Number(process.argv[3]) + 0.1, seed: 1, faults: false }, (events) => {
  for (const { kind } of events) movements += Number(kind === 'movement');
  if (events[0].timeS < layout.startS + (hours.length + 1) * 3600) return;
  hours.push({ ms: performance.now() - startMs, movements, mib: liveMib() - emptyMib });
  [startMs, movements] = [performance.now(), 0];
});
console.log(JSON.stringify(hours));

// Loaded into `signal-desk serve` with `--import`. The railway's clock then ticks only when the test sends it some time.
const TICK_MS = 100;
/** The most that the desk takes from one tick. */
const LONGEST_TICK_MS = 1000;

const every = setInterval;
globalThis.setInterval = (tick, everyMs, ...rest) => {
  if (everyMs !== TICK_MS) return every(tick, everyMs, ...rest);
  let nowMs = performance.now();
  const tickAfter = (elapsedMs) => {
    nowMs += elapsedMs;
    performance.now = () => nowMs;
    tick();
    delete performance.now;
  };
  // Whole milliseconds from here on, so that no step is lost to rounding.
  tickAfter(Math.ceil(nowMs) - nowMs);
  process.on('message', (ms) => {
    for (let leftMs = ms; leftMs > 0; leftMs -= LONGEST_TICK_MS) tickAfter(Math.min(leftMs, LONGEST_TICK_MS));
    process.send('passed');
  });
  process.channel.unref();
  return undefined;
};

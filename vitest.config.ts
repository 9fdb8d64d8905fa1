import { breaking } from './test/safety/breakages.ts';
import { defineConfig } from 'vitest/config';
import { HAS_TS2, NO_TS2 } from './test/support/files.ts';

// The reporter counts skipped tests, but does not say why.
if (!HAS_TS2) console.warn(`Some tests are skipped, because ${NO_TS2}.`);

export default defineConfig({
  plugins: process.env.BREAK ? [breaking(process.env.BREAK)] : [],
  test: {
    // The cache would hand one breakage's code to the next.
    fsModuleCache: !process.env.BREAK,
    include: ['test/**/*.test.ts'],
    // By default one core is left idle, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});

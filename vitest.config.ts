import { breaking } from './test/safety/breakages.ts';
import { defineConfig } from 'vitest/config';
import { HAS_TS2, NO_TS2 } from './test/support/files.ts';

// The reporter counts skipped tests, but does not say why.
if (!HAS_TS2) console.warn(`Some tests are skipped, because ${NO_TS2}.`);

/** These mock modules or import the window's, so each needs Vite and a process of its own. */
const APART = ['electron', 'machines', 'allowance', 'labels']
  .map((name) => `test/hosts/${name}.test.ts`)
  .concat('test/records/kilometrage.test.ts');
const { BREAK } = process.env;

export default defineConfig({
  plugins: BREAK ? [breaking(BREAK)] : [],
  test: {
    // The cache would hand one breakage's code to the next.
    fsModuleCache: false,
    // By default one core is left idle, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 240_000,
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: 'apart', include: APART } },
      {
        extends: true,
        // Run by Node itself, with the engine loaded and warmed once, they take far less time. A breakage needs Vite.
        test: {
          name: 'together',
          include: ['test/**/*.test.ts'],
          exclude: APART,
          isolate: false,
          experimental: { viteModuleRunner: Boolean(BREAK), nodeLoader: false },
        },
      },
    ],
  },
});

import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  reporter: 'list',
  // They spend much of their time waiting on the railway's clock.
  workers: 3,
  fullyParallel: true,
  forbidOnly: true,
  timeout: 240_000,
  expect: { timeout: 60_000 },
  use: { viewport: { width: 1366, height: 768 }, actionTimeout: 60_000, reducedMotion: 'reduce' },
});

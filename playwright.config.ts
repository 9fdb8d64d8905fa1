import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  reporter: 'list',
  workers: 2,
  fullyParallel: true,
  forbidOnly: true,
  timeout: 240_000,
  expect: { timeout: 25_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 25_000,
    reducedMotion: 'reduce',
    screenshot: 'only-on-failure',
  },
});

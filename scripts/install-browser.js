// Installs Chromium if the machine has no browser: the system's package where that needs no password, or else Playwright's.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser.js';

const mayUseApt = existsSync('/etc/debian_version') && process.getuid?.() === 0;
const ways = [
  ...(mayUseApt ? ['apt-get update -qq; apt-get install -y -qq --no-install-recommends chromium'] : []),
  'npx playwright install --no-shell chromium',
];

for (const way of ways) {
  if (findBrowser()) break;
  process.stdout.write(`No browser was found, so running: ${way}\n`);
  spawnSync(way, {
    shell: true,
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

if (!findBrowser()) {
  process.stderr.write(
    'No browser could be installed. Install Chromium, Chrome or Edge, or name one in CHROME_PATH.\n',
  );
  process.exitCode = 1;
}

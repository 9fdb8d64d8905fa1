// Keeps `"gypfile": false` on better-sqlite3 in the lock file.
//
// The package ships its binaries, and says so with that field. When npm 10 installs from a lock file it looks for the
// field there, and without it runs node-gyp, which needs Python and a compiler. Every npm leaves the field out when it
// rewrites the lock file, so this runs after each install to put it back.
import { readFileSync, writeFileSync } from 'node:fs';

const LOCK = 'package-lock.json';

const lock = JSON.parse(readFileSync(LOCK, 'utf8'));
const sqlite = lock.packages['node_modules/better-sqlite3'];
if (sqlite.gypfile !== false) {
  sqlite.gypfile = false;
  writeFileSync(LOCK, `${JSON.stringify(lock, null, 2)}\n`);
}

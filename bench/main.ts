/** `npm run bench`, or some of it: `npm run bench -- engine frames`. */
import { cpus } from 'node:os';
import { HAS_TS2, makeFolder, NO_TS2 } from '../test/support/files.ts';
import { classroom } from './classroom.ts';
import { neighbours } from './neighbours.ts';
import { engine } from './engine.ts';
import { hearing } from './hearing.ts';
import { writeRailways } from './railways.ts';
import { registers } from './registers.ts';
import { frames, replay, responses } from './screen.ts';
import { talking } from './talking.ts';

const ON_LIVERPOOL_STREET = { engine, frames, responses, replay, neighbours };
const PARTS = { ...ON_LIVERPOOL_STREET, registers, classroom, talking, hearing };

const named = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const folder = makeFolder();
console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
try {
  const railways = HAS_TS2 ? writeRailways(folder.path()) : undefined;
  for (const name of named) {
    if (!Object.hasOwn(PARTS, name))
      console.log(`There is no "${name}". The parts are ${Object.keys(PARTS).join(', ')}.`);
    else if (name in ON_LIVERPOOL_STREET && !railways) console.log(`${name} is skipped, because ${NO_TS2}.`);
    else await PARTS[name](railways);
  }
} finally {
  folder.remove();
}

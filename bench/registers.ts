/** A record of a million entries: a few real sessions, over and over, under many names and dates. */
import { randomUUID } from 'node:crypto';
import { MIGRATIONS } from '../src-main/service/file-paths.ts';
import { REGISTER_IDS } from '../src-main/protocol/review.ts';
import { PermanentRecord } from '../src-main/records/record.ts';
import { recordHistory } from '../test/support/recorded.ts';
import { windowAt } from '../test/support/window.ts';
import { percentile, report, timedMs } from './figures.ts';
import { frameMs, withDesk } from './screen.ts';

const ENTRIES = 1_000_000;

function fill(db: string) {
  const ids = Object.values(recordHistory(db));
  const record = new PermanentRecord(db, MIGRATIONS, 'write');
  const sessions = ids.map((id) => record.entriesOf(id));
  for (let [count, last] = [0, 0]; last < ENTRIES;) {
    const batch = Array.from({ length: 100 }, () => {
      const own = {
        session: randomUUID(),
        trainee: `Trainee ${++count % 199}`,
        recordedAt: new Date(Date.UTC(2024, 0, 1, count * 2)).toISOString(),
      };
      return sessions[count % sessions.length].map((entry) => ({ ...entry, ...own }));
    });
    last = record.appendDated(batch.flat());
  }
  record.close();
}

const FILTERS = [
  {},
  { trainee: 'Trainee 7' },
  { from: '3/2/2024', to: '17/9/2024' },
  { layout: 'kurrabin', signal: '3', outcome: 'breach' },
  { rule: 'pass-block-enquiry' },
  { train: 'none such' },
  { search: 'signal' },
  { search: '"restricted speed"', trainee: 'Trainee 150' },
  { search: '"stop the signal"' },
];

export function registers() {
  return withDesk(async (desk) => {
    fill(desk.db);
    await desk.start();
    const window = await windowAt(new URL(desk.server.address));
    const times = [];
    for (const register of REGISTER_IDS)
      for (const filters of FILTERS)
        for (const before of [undefined, ENTRIES / 2])
          times.push(
            await timedMs(() =>
              window.get({ type: 'register', filters: { register, ...filters }, before, limit: 200 }),
            ),
          );
    window.socket.close();
    report(`A page or search of a million entries, median of ${times.length}`, percentile(times, 0.5), 'ms');
    report('The slowest of them', Math.max(...times), 'ms', { most: 100 });
    await desk.press('Record');
    await desk.press('Calls');
    await desk.page.getByRole('row').nth(5).hover();
    const ms = await frameMs(desk.page, async () => {
      for (let turn = 0; turn < 300; turn++) await desk.page.mouse.wheel(0, 120);
    });
    report('Scrolling a register, 95th percentile frame', ms, 'ms');
  });
}

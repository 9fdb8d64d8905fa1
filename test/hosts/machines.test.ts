/** Computers that are not as ours is: other disks, other folders, and what the doctor says of them. */
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync, type PathLike } from 'node:fs';
import { basename } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { layoutFrom, loadLayout } from '../../src-main/layout/load.ts';
import { openDatabase } from '../../src-main/records/database.ts';
import { isRemoteMount } from '../../src-main/records/network-share.ts';
import { documentsFolder } from '../../src-main/service/documents-folder.ts';
import { ExerciseList } from '../../src-main/service/exercise-list.ts';
import { MIGRATIONS } from '../../src-main/service/file-paths.ts';
import { isShipped } from '../../src-main/service/library.ts';
import { KURRABIN, signalDesk } from '../support/files.ts';
import { CROSSING } from '../support/railways.ts';
import { scratch } from '../support/scratch.ts';

// The tests may run as root, whom no folder refuses, and have no share to mount.
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return {
    ...fs,
    readdirSync(path: PathLike, ...rest) {
      if (basename(String(path)) === 'refused') throw Object.assign(new Error('EPERM'), { code: 'EPERM' });
      return fs.readdirSync(path, ...rest);
    },
    statfsSync: (path: string) => (basename(path) === 'smb' ? { type: 0xfe534d42 } : fs.statfsSync(path)),
  };
});

const onLinux = test.runIf(process.platform === 'linux');

test('a folder that cannot be read is named, and takes nothing else away', () => {
  const path = scratch({ 'mine.yaml': CROSSING });
  mkdirSync(path('refused'));
  symlinkSync(path(), path('round'), 'junction');
  const own = (folder: string) => new ExerciseList(folder).list().filter((listing) => listing.own);
  expect(own(path())).toMatchObject([{ summary: expect.stringContaining('cannot be read') }, { title: 'Crossing' }]);
  expect(new ExerciseList(path('refused')).list().map(({ title }) => title)).toContain('Kurrabin Junction');
});

onLinux('Documents may have another name', () => {
  const path = scratch({ 'user-dirs.dirs': '# A note\nXDG_DOCUMENTS_DIR="$HOME/Tài liệu"\n' });
  for (const name of ['HOME', 'XDG_CONFIG_HOME']) vi.stubEnv(name, path());
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(documentsFolder()).toBe(path('Tài liệu'));
});

test('a shipped layout is known after the product has moved, and a copy of one is not', () => {
  const path = scratch();
  const at = (name: string) => isShipped(layoutFrom({ ...loadLayout(KURRABIN).source, path: path(name) }));
  expect(at('.mount_a1b2/resources/app.asar/layouts/kurrabin/layout.yaml')).toBe(true);
  mkdirSync(path('layouts/kurrabin'), { recursive: true });
  expect([at('layouts/kurrabin/layout.yaml'), at('mine/kurrabin/layout.yaml')]).toEqual([false, false]);
});

onLinux.each([
  ['disk', 'wal'],
  ['smb', 'truncate'],
])('a record on %s is journalled by %s, and flushed fully', (folder, mode) => {
  const { db, close } = openDatabase(scratch()(`${folder}/r.sqlite`), MIGRATIONS, 'write');
  const settings = ['journal_mode', 'synchronous', 'fullfsync'].map((name) => db.pragma(name, { simple: true }));
  close();
  expect(settings).toEqual([mode, 2, 1]);
});

test("a Mac's shares are told from its disks", () => {
  const mounts = `/dev/disk3s1 on / (apfs, sealed, local, read-only)
//pat@files/Training on /Volumes/Training Centre (smbfs, nodev, nosuid, mounted by pat)`;
  const paths = ['/Users/pat', '/Volumes/Training Centre/records', '/Volumes/Training Centre 2'];
  expect(paths.map((path) => isRemoteMount(path, mounts))).toEqual([false, true, false]);
});

onLinux('the doctor says what is lacking, and makes nothing', () => {
  const path = scratch();
  const { status, json } = signalDesk(['doctor', '--json', '--db', path('new/r.sqlite')], {
    DISPLAY: '',
    WAYLAND_DISPLAY: '',
  });
  expect([status, json().ok, json().app, readdirSync(path())]).toEqual([0, true, false, []]);
  const states = Object.fromEntries(json().checks.map(({ name, state }) => [name, state]));
  expect(states).toMatchObject({ sqlite: 'ok', desk: 'ok', speech: 'ok', record: 'ok', display: 'lacking' });
});

test('the doctor fails a record that cannot be used', () => {
  const path = scratch();
  writeFileSync(path('r.sqlite'), 'not a database, but long enough to be read as one. '.repeat(20));
  const { status, stdout } = signalDesk(['doctor', '--db', path('r.sqlite')]);
  expect([status, existsSync(path('r.sqlite-wal'))]).toEqual([1, false]);
  expect(stdout).toMatch(/^broken +record +.*r.sqlite: this is not an SQLite database/m);
});

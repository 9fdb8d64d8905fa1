/** Whether a folder is on another computer. SQLite's write-ahead log needs memory that all of its users share. */
import { execFileSync } from 'node:child_process';
import { realpathSync, statfsSync } from 'node:fs';

/** Linux's numbers for NFS, SMB, CIFS, SMB2, AFS (two), Ceph and VirtualBox's shared folders. */
const REMOTE_TYPES = [0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x5346414f, 0x6b414653, 0x00c36400, 0x786f4256];

/** `mounts` is what macOS's `mount` prints: "//pat@files/home on /Volumes/home (smbfs, nodev)". */
export function isRemoteMount(path: string, mounts: string): boolean {
  const [nearest] = [...mounts.matchAll(/^.+? on (\/.*) \((.*)\)$/gm)]
    .map(([, folder = '', flags = '']) => ({ folder: folder.replace(/\/?$/, '/'), flags: flags.split(', ') }))
    .filter(({ folder }) => `${path}/`.startsWith(folder))
    .toSorted((a, b) => b.folder.length - a.folder.length);
  return nearest !== undefined && !nearest.flags.includes('local');
}

export function isOnShare(folder: string): boolean {
  try {
    // On Windows this gives a mapped drive as \\server\share.
    const path = realpathSync.native(folder);
    if (process.platform === 'win32') return path.startsWith('\\\\');
    if (process.platform === 'darwin') return isRemoteMount(path, execFileSync('/sbin/mount', { encoding: 'utf8' }));
    return REMOTE_TYPES.includes(statfsSync(path).type >>> 0);
  } catch {
    return false;
  }
}

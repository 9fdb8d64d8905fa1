/** The user's Documents, which may have another name, or be in OneDrive or on a share. Electron has its own way to ask. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

const ASK_WINDOWS = "[Console]::OutputEncoding = [Text.Encoding]::UTF8; [Environment]::GetFolderPath('MyDocuments')";

function onWindows(): string | undefined {
  const args = ['-NoProfile', '-NonInteractive', '-Command', ASK_WINDOWS];
  const { status, stdout } = spawnSync('powershell.exe', args, { encoding: 'utf8', timeout: 5000, windowsHide: true });
  return status === 0 ? stdout.trim() : undefined;
}

function onLinux(): string | undefined {
  try {
    const settings = readFileSync(
      join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'user-dirs.dirs'),
      'utf8',
    );
    return /^XDG_DOCUMENTS_DIR="(.+)"/m.exec(settings)?.[1]?.replace(/^\$HOME/, homedir);
  } catch {
    return undefined;
  }
}

export function documentsFolder(): string {
  const told = process.platform === 'win32' ? onWindows() : process.platform === 'darwin' ? undefined : onLinux();
  return told && isAbsolute(told) ? told : join(homedir(), 'Documents');
}

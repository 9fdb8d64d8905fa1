/** Native dialogs. */
import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { fileError } from '../../layout/text-file.ts';
import type { Saved } from '../../protocol/messages.ts';
import { messageOf } from '../../protocol/prose.ts';
import type { DeskService } from '../../service/desk-service.ts';

export function showError(title: string, error: unknown): void {
  dialog.showErrorBox(title, messageOf(error));
}

export async function openFile(window: BrowserWindow, service: DeskService): Promise<void> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open a layout, a drill or a ts2 simulation',
    properties: ['openFile'],
    filters: [{ name: 'Layouts, drills and ts2 simulations', extensions: ['yaml', 'yml', 'json', 'ts2', 'zip'] }],
  });
  const [path] = filePaths;
  if (!path) return;
  try {
    service.openFile(path);
  } catch (error) {
    showError('This file cannot be opened', error);
  }
}

export type SaveFile = (window: BrowserWindow, name: string, bytes: Uint8Array) => Promise<Saved>;

/** The page suggests a name, and only the user chooses the place. The dialog opens where the last file went. */
export function fileSaver(documents: () => string): SaveFile {
  let folder: string | undefined;
  return async (window, name, bytes) => {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(folder ?? documents(), basename(name)),
      filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return { cancelled: true };
    // A file that is being replaced stays whole until the new one is.
    const draft = `${filePath}.${process.pid}.part`;
    try {
      writeFileSync(draft, bytes, { flush: true });
      renameSync(draft, filePath);
    } catch (error) {
      if (existsSync(draft)) rmSync(draft);
      return { error: fileError(filePath, error).message };
    }
    folder = dirname(filePath);
    return { path: filePath };
  };
}

export async function askToReopen(window: BrowserWindow, cause: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'This window has stopped working',
    detail: `All that was done in it is in the record. The cause given was: ${cause}.`,
    buttons: ['Reopen It', 'Close It'],
    defaultId: 0,
    // Escape must not close the desk.
    cancelId: 0,
    noLink: true,
  });
  return response === 0;
}

export async function showAbout(window: BrowserWindow, version: string, recordFile: string): Promise<void> {
  await dialog.showMessageBox(window, {
    message: `Signal Desk ${version}`,
    detail: `A training aid. It controls no real railway, and no railway endorses it.\n\nThe record is kept in ${recordFile}`,
  });
}

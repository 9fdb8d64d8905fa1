/** Native dialogs. */
import { dialog, type BrowserWindow } from 'electron';
import { messageOf } from '../../protocol/prose.ts';
import type { DeskService } from '../../service/desk-service.ts';

export function showError(title: string, error: unknown): void {
  dialog.showErrorBox(title, messageOf(error));
}

export async function openFile(window: BrowserWindow, service: DeskService): Promise<void> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open a layout, a drill or a ts2 simulation',
    properties: ['openFile'],
    filters: [{ name: 'Layouts, drills and ts2 simulations', extensions: ['yaml', 'yml', 'json'] }],
  });
  const [path] = filePaths;
  if (!path) return;
  try {
    service.openFile(path);
  } catch (error) {
    showError('This file cannot be opened', error);
  }
}

export async function showAbout(window: BrowserWindow, version: string, recordFile: string): Promise<void> {
  await dialog.showMessageBox(window, {
    message: `Signal Desk ${version}`,
    detail: `A training aid. It controls no real railway, and no railway endorses it.\n\nThe record is kept in ${recordFile}`,
  });
}

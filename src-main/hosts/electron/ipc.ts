/** Joins the window to the desk service. The sender is checked here, and the message's shape there. */
import { ipcMain, type BrowserWindow } from 'electron';
import type { Reply } from '../../protocol/messages.ts';
import type { DeskService } from '../desk-service.ts';
import { CHANNELS, DESK_URL } from './channels.ts';

export function connectWindow(window: BrowserWindow, service: DeskService): void {
  const { webContents } = window;
  ipcMain.handle(CHANNELS.request, ({ sender, senderFrame }, message: unknown): Reply => {
    const fromDesk = sender === webContents && senderFrame?.parent === null && senderFrame.url === DESK_URL;
    return fromDesk ? service.handle(message) : { error: 'Only the desk may send commands.' };
  });
  const unsubscribe = service.subscribe((update) => {
    if (!webContents.isDestroyed()) webContents.send(CHANNELS.update, update);
  });
  window.once('closed', unsubscribe);
}

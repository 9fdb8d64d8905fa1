/** Joins the window to the desk service. The sender is checked here, and the message's shape there. */
import { ipcMain, type BrowserWindow, type WebContents } from 'electron';
import type { Reply } from '../../protocol/messages.ts';
import type { Connection } from '../../service/connection.ts';
import type { DeskService } from '../../service/desk-service.ts';
import { CHANNELS, CONSOLE_URL, DESK_URL } from './channels.ts';

export function connectWindows(service: DeskService): (window: BrowserWindow) => void {
  const connections = new Map<WebContents, Connection>();
  ipcMain.handle(CHANNELS.request, ({ sender, senderFrame }, message: unknown): Reply | Promise<Reply> => {
    const ours = senderFrame?.parent === null && [DESK_URL, CONSOLE_URL].includes(senderFrame.url);
    return (
      (ours ? connections.get(sender)?.handle(message) : undefined) ?? { error: 'Only the desk may send commands.' }
    );
  });
  return (window) => {
    const { webContents } = window;
    const connection = service.connect((update) => {
      if (!webContents.isDestroyed()) webContents.send(CHANNELS.update, update);
    });
    connections.set(webContents, connection);
    window.once('closed', () => {
      connections.delete(webContents);
      connection.close();
    });
  };
}

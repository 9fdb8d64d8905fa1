/** Joins the window to the desk service. The sender is checked here, and the message's shape there. */
import { ipcMain, type BrowserWindow, type IpcMainInvokeEvent, type WebContents } from 'electron';
import type { Reply, Saved } from '../../protocol/messages.ts';
import type { Connection } from '../../service/connection.ts';
import type { DeskService } from '../../service/desk-service.ts';
import { CHANNELS, CONSOLE_URL, DESK_URL } from './channels.ts';
import type { SaveFile } from './dialogs.ts';

const REFUSED = { error: 'Only the desk may send commands.' };

export function connectWindows(service: DeskService, saveFile: SaveFile): (window: BrowserWindow) => void {
  const lines = new Map<WebContents, { window: BrowserWindow; connection: Connection }>();
  const lineOf = ({ sender, senderFrame }: IpcMainInvokeEvent): ReturnType<typeof lines.get> =>
    senderFrame?.parent === null && [DESK_URL, CONSOLE_URL].includes(senderFrame.url) ? lines.get(sender) : undefined;
  ipcMain.handle(
    CHANNELS.request,
    (event, message: unknown): Reply | Promise<Reply> => lineOf(event)?.connection.handle(message) ?? REFUSED,
  );
  ipcMain.handle(CHANNELS.save, (event, name: unknown, bytes: unknown): Saved | Promise<Saved> => {
    const line = lineOf(event);
    return line && typeof name === 'string' && bytes instanceof Uint8Array
      ? saveFile(line.window, name, bytes)
      : REFUSED;
  });
  return (window) => {
    const { webContents } = window;
    const connect = (): Connection =>
      service.connect((update) => {
        if (!webContents.isDestroyed()) webContents.send(CHANNELS.update, update);
      });
    const line = { window, connection: connect() };
    lines.set(webContents, line);
    // Leaving the desk stops its clock, so that nobody is judged on what they could not see.
    webContents.on('render-process-gone', () => {
      line.connection.close();
      line.connection = connect();
    });
    window.once('closed', () => {
      lines.delete(webContents);
      line.connection.close();
    });
  };
}

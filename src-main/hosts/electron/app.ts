/** The Electron app's life: one instance, the desk's window and the trainer's, and a record that is closed on the way out. */
import { parseArgs } from 'node:util';
import { app, type BrowserWindow } from 'electron';
import { DeskService } from '../../service/desk-service.ts';
import { defaultRecordFile, RENDERER } from '../../service/file-paths.ts';
import { openRecord } from '../../service/record-access.ts';
import { readRenderer } from '../../service/renderer-files.ts';
import { listenForClass } from '../server/class-listener.ts';
import { CONSOLE_URL, DESK_URL } from './channels.ts';
import { declareScheme, serveContent } from './content.ts';
import { showError } from './dialogs.ts';
import { connectWindows } from './ipc.ts';
import { installMenu } from './menu.ts';
import { allowOnlyMicrophone } from './permissions.ts';
import { openWindow } from './window.ts';

function openDesk(args: string[]): void {
  // Not strict: Chromium's own switches come this way too.
  const { values } = parseArgs({
    args,
    strict: false,
    options: { db: { type: 'string' }, open: { type: 'string', multiple: true } },
  });
  const recordFile = typeof values.db === 'string' ? values.db : defaultRecordFile();
  serveContent(readRenderer(RENDERER));
  allowOnlyMicrophone();
  const service = new DeskService(openRecord(recordFile, 'write'), listenForClass);
  app.on('will-quit', () => service.stop());
  for (const path of values.open ?? []) service.exerciseList.add(String(path));

  const connect = connectWindows(service);
  let trainersWindow: BrowserWindow | undefined;
  const openConsole = (): void => {
    if (trainersWindow && !trainersWindow.isDestroyed()) trainersWindow.focus();
    else connect((trainersWindow = openWindow(CONSOLE_URL, openConsole)));
  };
  const window = openWindow(DESK_URL, openConsole);
  connect(window);
  // The desk's window is the app: the console does not outlast it.
  window.once('closed', () => app.quit());
  installMenu(window, service, recordFile, openConsole);
  service.start();
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

export async function runApp(args: string[]): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  app.enableSandbox();
  declareScheme();
  await app.whenReady();
  try {
    openDesk(args);
  } catch (error) {
    showError('Signal Desk cannot start', error);
    app.exit(2);
  }
}

/** The Electron app's life: the desk's window and those that it opens, and a record that is closed on the way out. */
import { app, type BrowserWindow } from 'electron';
import { DeskService } from '../../service/desk-service.ts';
import { documentsFolder } from '../../service/documents-folder.ts';
import { RENDERER } from '../../service/file-paths.ts';
import { pathOf } from '../../service/library.ts';
import { openRecord } from '../../service/record-access.ts';
import { readRenderer } from '../../service/renderer-files.ts';
import { listenForClass } from '../server/class-listener.ts';
import { CONSOLE_URL, DESK_URL, DIAGRAM_URL } from './channels.ts';
import { declareScheme, serveContent } from './content.ts';
import { fileSaver, showError } from './dialogs.ts';
import { connectWindows } from './ipc.ts';
import { isFirstOnRecord, launchOf, onLaterLaunch, type Launch } from './launch.ts';
import { installMenu } from './menu.ts';
import { allowOnlyMicrophone } from './permissions.ts';
import { bringForward, openWindow, otherScreen } from './window.ts';

/** Electron throws where the folder has been moved to a share that is out of reach. */
function documents(): string {
  try {
    return app.getPath('documents');
  } catch {
    return documentsFolder();
  }
}

function offer(service: DeskService, names: string[]): void {
  for (const name of names) {
    try {
      service.offer(pathOf(name, 'layout', 'drill'));
    } catch (error) {
      showError('This file cannot be opened', error);
    }
  }
}

function openDesk({ recordFile, open }: Launch): void {
  serveContent(readRenderer(RENDERER));
  allowOnlyMicrophone();
  const service = new DeskService(openRecord(recordFile, 'write'), listenForClass, documents);
  let stopped = false;
  const stop = (): void => {
    if (!stopped) service.stop();
    stopped = true;
  };
  app.on('will-quit', stop);

  const connect = connectWindows(service, fileSaver(documents));
  const others = new Map<string, BrowserWindow>();
  const openOther = (url: string): void => {
    if (url !== CONSOLE_URL && url !== DIAGRAM_URL) return;
    const earlier = others.get(url);
    if (earlier && !earlier.isDestroyed()) return bringForward(earlier);
    const other = openWindow(url, openOther, url === DIAGRAM_URL ? otherScreen(desk) : undefined);
    others.set(url, other);
    if (url === CONSOLE_URL) connect(other);
  };
  const desk = openWindow(DESK_URL, openOther);
  connect(desk);
  // The desk's window is the app: no other outlasts it.
  desk.once('closed', () => app.quit());
  // Windows gives no will-quit at sign-out, which is when it copies a roaming profile.
  desk.once('session-end', () => {
    stop();
    app.exit();
  });
  installMenu(desk, service, recordFile, () => openOther(CONSOLE_URL));
  service.start();
  offer(service, open);
  onLaterLaunch((names) => {
    bringForward(desk);
    offer(service, names);
  });
}

/** It does not call `app.enableSandbox()`, which takes away the `--no-sandbox` without which some systems cannot start it. */
export async function runApp(args: string[]): Promise<void> {
  try {
    const launch = launchOf(args);
    if (!isFirstOnRecord(launch)) return app.quit();
    declareScheme();
    await app.whenReady();
    openDesk(launch);
  } catch (error) {
    showError('Signal Desk cannot start', error);
    app.exit(2);
  }
}

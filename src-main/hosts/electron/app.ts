/** The Electron app's life: one instance, one window, and a record that is closed on the way out. */
import { parseArgs } from 'node:util';
import { app } from 'electron';
import { PermanentRecord } from '../../records/record.ts';
import { DeskService } from '../desk-service.ts';
import { defaultRecordFile, MIGRATIONS, RENDERER } from '../places.ts';
import { readRenderer } from '../renderer-files.ts';
import { declareScheme, serveContent } from './content.ts';
import { showError } from './dialogs.ts';
import { connectWindow } from './ipc.ts';
import { installMenu } from './menu.ts';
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
  const service = new DeskService(new PermanentRecord(recordFile, MIGRATIONS, 'write'));
  app.on('will-quit', () => service.stop());
  for (const path of values.open ?? []) service.offer(String(path), true);

  const window = openWindow();
  connectWindow(window, service);
  installMenu(window, service, recordFile);
  service.startClock();
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

export async function runApp(args: string[]): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  app.enableSandbox();
  declareScheme();
  app.on('window-all-closed', () => app.quit());
  await app.whenReady();
  try {
    openDesk(args);
  } catch (error) {
    showError('Signal Desk cannot start', error);
    app.exit(2);
  }
}

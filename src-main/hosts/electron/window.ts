/** The desk's one window, which can show the desk and nothing else. */
import { join } from 'node:path';
import { BrowserWindow } from 'electron';
import { ROOT } from '../../layout/package-root.ts';
import { DESK_URL } from './channels.ts';

export function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Signal Desk',
    width: 1366,
    height: 768,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: '#090b0d',
    show: false,
    webPreferences: {
      preload: join(ROOT, 'dist', 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.once('ready-to-show', () => {
    window.maximize();
    window.show();
  });
  void window.loadURL(DESK_URL);
  return window;
}

/** A window, which can show our own pages and nothing else. */
import { join } from 'node:path';
import { BrowserWindow } from 'electron';
import { ROOT } from '../../layout/package-root.ts';
import { CONSOLE_URL } from './channels.ts';

export function openWindow(url: string, openConsole: () => void): BrowserWindow {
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
  window.webContents.setWindowOpenHandler((asked) => {
    if (asked.url === CONSOLE_URL) openConsole();
    return { action: 'deny' };
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.once('ready-to-show', () => {
    window.maximize();
    window.show();
  });
  void window.loadURL(url);
  return window;
}

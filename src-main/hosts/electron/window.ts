/** A window, which can show our own pages and nothing else. */
import { join } from 'node:path';
import { BrowserWindow, screen, type Rectangle } from 'electron';
import { ROOT } from '../../layout/package-root.ts';
import { CONSOLE_URL, DESK_URL } from './channels.ts';
import { askToReopen } from './dialogs.ts';

/** Where a window goes to be on another monitor than this one's. Undefined if there is only one. */
export function otherScreen(window: BrowserWindow): Rectangle | undefined {
  const { id } = screen.getDisplayMatching(window.getBounds());
  return screen.getAllDisplays().find((display) => display.id !== id)?.workArea;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
}

/** The page keeps nothing that the main process does not, so loading it again loses nothing. */
function keepLoaded(window: BrowserWindow, url: string): void {
  let asking = false;
  const recover = async (cause: string): Promise<void> => {
    if (asking || window.isDestroyed()) return;
    asking = true;
    const again = await askToReopen(window, cause);
    asking = false;
    if (window.isDestroyed()) return;
    if (again) window.webContents.reload();
    else window.close();
  };
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit') void recover(reason);
  });
  window.webContents.on('did-fail-load', (_event, _code, description, _url, isMainFrame) => {
    if (isMainFrame && description !== 'ERR_ABORTED') void recover(description);
  });
  // A failure comes as one of those events too.
  window.loadURL(url).catch(() => {});
}

/** A page opens no window itself: `onAsked` is told the address that it wanted. */
export function openWindow(url: string, onAsked: (url: string) => void, bounds?: Rectangle): BrowserWindow {
  // It is shown at once, because on Wayland a hidden window may never be ready-to-show.
  const window = new BrowserWindow({
    title: 'Signal Desk',
    width: 1366,
    height: 768,
    ...bounds,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: '#090b0d',
    webPreferences: {
      preload: join(ROOT, 'dist', 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
      // A desk that is covered must still ring, and keep the diagram's window up to date.
      backgroundThrottling: url !== DESK_URL,
    },
  });
  // On the same monitor, the diagram would hide the desk.
  if (bounds || url === DESK_URL || url === CONSOLE_URL) window.maximize();
  window.webContents.setWindowOpenHandler((asked) => {
    onAsked(asked.url);
    return { action: 'deny' };
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  keepLoaded(window, url);
  return window;
}

/** The application menu. */
import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { DeskService } from '../desk-service.ts';
import { openFile, showAbout } from './dialogs.ts';

export function installMenu(window: BrowserWindow, service: DeskService, recordFile: string): void {
  const appMenu: MenuItemConstructorOptions[] = process.platform === 'darwin' ? [{ role: 'appMenu' }] : [];
  const template: MenuItemConstructorOptions[] = [
    ...appMenu,
    {
      label: '&File',
      submenu: [
        { label: 'Open Layout or Drill…', accelerator: 'CmdOrCtrl+O', click: () => void openFile(window, service) },
        { type: 'separator' },
        { role: 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
    },
    {
      role: 'help',
      submenu: [{ label: 'About Signal Desk', click: () => void showAbout(window, app.getVersion(), recordFile) }],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

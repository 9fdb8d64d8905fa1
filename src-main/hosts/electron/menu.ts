/** The application menu. */
import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { DeskService } from '../../service/desk-service.ts';
import { openFile, showAbout } from './dialogs.ts';

export function installMenu(
  window: BrowserWindow,
  service: DeskService,
  recordFile: string,
  openConsole: () => void,
): void {
  const appMenu: MenuItemConstructorOptions[] = process.platform === 'darwin' ? [{ role: 'appMenu' }] : [];
  const template: MenuItemConstructorOptions[] = [
    ...appMenu,
    {
      label: '&File',
      submenu: [
        {
          label: 'Open Layout, Drill or ts2 File…',
          accelerator: 'CmdOrCtrl+O',
          click: () => void openFile(window, service),
        },
        { label: "Trainer's Console", accelerator: 'CmdOrCtrl+T', click: openConsole },
        { type: 'separator' },
        { role: 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        // The role's own key is Ctrl and +, which on most keyboards needs Shift.
        { role: 'zoomIn', accelerator: 'CmdOrCtrl+=' },
        { role: 'zoomIn', accelerator: 'CmdOrCtrl+Plus', visible: false },
        { role: 'zoomIn', accelerator: 'CmdOrCtrl+numadd', visible: false },
        { role: 'zoomOut' },
        { role: 'zoomOut', accelerator: 'CmdOrCtrl+numsub', visible: false },
        { role: 'resetZoom' },
        { type: 'separator' },
        { role: 'togglefullscreen' },
        { role: 'reload' },
      ],
    },
    {
      role: 'help',
      submenu: [{ label: 'About Signal Desk', click: () => void showAbout(window, app.getVersion(), recordFile) }],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

/** A stand-in for the parts of Electron's API that the host uses. It keeps what it is given, and is not Electron. */
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

export function electronStandIn(paths: Record<string, string>) {
  const seen = { windows: [], handlers: new Map(), schemes: new Map(), exposed: {}, menu: [], ready: false, paths };
  const displays = [{ id: 1, workArea: { x: 0, y: 0, width: 1920, height: 1040 } }];
  const app = Object.assign(new EventEmitter(), {
    requestSingleInstanceLock: vi.fn(() => true),
    enableSandbox: vi.fn(),
    whenReady: async () => void (seen.ready = true),
    quit: vi.fn(() => app.emit('will-quit')),
    exit: vi.fn(),
    getPath(name: string) {
      if (!paths[name]) throw new Error(`Failed to get '${name}' path`);
      return paths[name];
    },
    setPath: (name: string, path: string) => void (paths[name] = path),
    getVersion: () => '0.0.0',
  });
  const ipcRenderer = Object.assign(new EventEmitter(), {
    async invoke(channel: string, ...given) {
      const { webContents } = seen.windows[0];
      const reply = await seen.handlers.get(channel)(
        { sender: webContents, senderFrame: webContents.mainFrame },
        ...structuredClone(given),
      );
      return structuredClone(reply);
    },
  });

  class BrowserWindow extends EventEmitter {
    options;
    webContents = Object.assign(new EventEmitter(), {
      mainFrame: { url: '', parent: null },
      setWindowOpenHandler: vi.fn(),
      reload: vi.fn(),
      isDestroyed: () => false,
      send: (channel: string, message) => ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(message)),
    });
    destroyed = false;
    isDestroyed = () => this.destroyed;
    close = () => void ((this.destroyed = true), this.emit('closed'));
    getBounds = () => displays[0].workArea;
    isMinimized = () => true;
    restore = vi.fn();
    maximize = vi.fn();
    show = vi.fn();
    loadURL = async (url: string) => void (this.webContents.mainFrame.url = url);

    constructor(options) {
      super();
      if (!seen.ready) throw new Error('Cannot create BrowserWindow before app is ready');
      this.options = options;
      seen.windows.push(this);
    }
  }

  const api = {
    app,
    BrowserWindow,
    ipcRenderer,
    ipcMain: { handle: (channel: string, handler) => seen.handlers.set(channel, handler) },
    contextBridge: { exposeInMainWorld: (name: string, value) => (seen.exposed[name] = value) },
    protocol: {
      registerSchemesAsPrivileged() {
        if (seen.ready) throw new Error('protocol.registerSchemesAsPrivileged should be called before app is ready');
      },
      handle: (scheme: string, handler) => seen.schemes.set(scheme, handler),
    },
    session: { defaultSession: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() } },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (seen.menu = menu) },
    dialog: { showErrorBox: vi.fn(), showMessageBox: vi.fn(), showOpenDialog: vi.fn(), showSaveDialog: vi.fn() },
    screen: { getAllDisplays: () => displays, getDisplayMatching: () => displays[0] },
  };
  return { api, seen };
}

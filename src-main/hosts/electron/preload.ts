/** All that the sandboxed window can reach: requests in, updates out, and the Save dialog. */
import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, Reply, Saved, Update } from '../../protocol/messages.ts';
import { CHANNELS } from './channels.ts';

const bridge: Bridge = {
  request: (request) => ipcRenderer.invoke(CHANNELS.request, request) as Promise<Reply>,
  save: (name, bytes) => ipcRenderer.invoke(CHANNELS.save, name, bytes) as Promise<Saved>,
  subscribe(listener) {
    // The event would give the page the whole of ipcRenderer, so only the update goes through.
    const forward = (_: unknown, update: Update): void => listener(update);
    ipcRenderer.on(CHANNELS.update, forward);
    return () => void ipcRenderer.removeListener(CHANNELS.update, forward);
  },
};

contextBridge.exposeInMainWorld('signalDesk', bridge);

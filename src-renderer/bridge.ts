/** The window's line to the main process: Electron's preload script if there is one, and otherwise a WebSocket. */
import { useSyncExternalStore } from 'react';
import type { Bridge, Replies, Request } from '../src-main/protocol/messages.ts';
import { socketBridge, type LineState } from './socket-bridge.ts';

declare global {
  interface Window {
    signalDesk?: Bridge;
  }
}

/** This is a trainee's browser in a class, and not a window of the computer's own user. */
export const IS_GUEST = !window.signalDesk && !new URLSearchParams(location.search).has('token');

let bridge = window.signalDesk;
let state: LineState = 'up';
const watchers = new Set<() => void>();

/** A guest comes in by the key that joining gave. */
export function openLine(key?: string): void {
  bridge ??= socketBridge(key === undefined ? location.search : `?key=${key}`, (fresh) => {
    state = fresh;
    for (const watcher of watchers) watcher();
  });
}

function watchLine(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

export const useLineState = (): LineState => useSyncExternalStore(watchLine, () => state);

export const subscribe: Bridge['subscribe'] = (listener) => bridge?.subscribe(listener) ?? (() => {});

export async function ask<Asked extends Request>(
  request: Asked,
): Promise<{ result: Replies[Asked['type']] } | { error: string }> {
  return ((await bridge?.request(request)) ?? { error: 'There is no line to Signal Desk.' }) as
    { result: Replies[Asked['type']] } | { error: string };
}

/** Every IPC channel, and the addresses that a window may show. */
export const CHANNELS = { request: 'desk:request', update: 'desk:update', save: 'desk:save' } as const;

export const SCHEME = 'app';
export const DESK_URL = `${SCHEME}://desk/`;
export const CONSOLE_URL = `${DESK_URL}#trainer`;
/** This page has no line to the service. The desk's window tells it what to draw. */
export const DIAGRAM_URL = `${DESK_URL}#diagram`;

/** Every IPC channel, and the two addresses that a window may show. */
export const CHANNELS = { request: 'desk:request', update: 'desk:update' } as const;

export const SCHEME = 'app';
export const DESK_URL = `${SCHEME}://desk/`;
export const CONSOLE_URL = `${DESK_URL}#trainer`;

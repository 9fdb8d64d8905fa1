/** Every IPC channel, and the one address that the window may show. */
export const CHANNELS = { request: 'desk:request', update: 'desk:update' } as const;

export const SCHEME = 'app';
export const DESK_URL = `${SCHEME}://desk/`;

/** Gives the window its pages from a scheme of our own. */
import { protocol } from 'electron';
import type { RendererFile } from '../../service/renderer-files.ts';
import { DESK_URL, SCHEME } from './channels.ts';

/** Must be called before the app is ready. A microphone is given only to a secure page, and the recogniser fetches its model. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function serveContent(files: Map<string, RendererFile>): void {
  protocol.handle(SCHEME, ({ url }) => {
    const file = url.startsWith(DESK_URL) ? files.get(new URL(url).pathname) : undefined;
    return file ? new Response(file.body(), { headers: file.headers }) : new Response(null, { status: 404 });
  });
}

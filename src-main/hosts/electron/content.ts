/** Gives the window its pages from a scheme of our own, and refuses it every browser permission. */
import { protocol, session } from 'electron';
import type { RendererFile } from '../../service/renderer-files.ts';
import { DESK_URL, SCHEME } from './channels.ts';

/** Must be called before the app is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function serveContent(files: Map<string, RendererFile>): void {
  protocol.handle(SCHEME, ({ url }) => {
    const file = url.startsWith(DESK_URL) ? files.get(new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
}

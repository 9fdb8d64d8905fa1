/** Our own pages may use the microphone. Every other permission, and every other page, is refused. */
import { session } from 'electron';
import { CONSOLE_URL, DESK_URL } from './channels.ts';

const isOurs = ({ isMainFrame, requestingUrl }: { isMainFrame: boolean; requestingUrl?: string }): boolean =>
  isMainFrame && (requestingUrl === DESK_URL || requestingUrl === CONSOLE_URL);

export function allowOnlyMicrophone(): void {
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer, details) => {
    const types = 'mediaTypes' in details ? details.mediaTypes : undefined;
    answer(permission === 'media' && isOurs(details) && types?.length === 1 && types[0] === 'audio');
  });
  session.defaultSession.setPermissionCheckHandler(
    (_contents, permission, _origin, details) =>
      permission === 'media' && isOurs(details) && details.mediaType === 'audio',
  );
}

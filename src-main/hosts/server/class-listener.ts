/** The listener that every host hands to the service, for when a trainer opens a class. */
import type { ListenForClass } from '../../service/class/admission.ts';
import { RENDERER } from '../../service/file-paths.ts';
import { readRenderer } from '../../service/renderer-files.ts';
import { classAccess } from './access.ts';
import { LOOPBACK, startServer } from './server.ts';

export const listenForClass: ListenForClass = (admission, { beyondLoopback, port, tls }) =>
  startServer(classAccess(admission), readRenderer(RENDERER), beyondLoopback ? '0.0.0.0' : LOOPBACK, port, tls);

/** What a launch asks for, and which running app it belongs to. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app } from 'electron';
import { z } from 'zod';
import { defaultRecordFile } from '../../service/file-paths.ts';

export interface Launch {
  recordFile: string;
  /** Whole paths, or shipped names. */
  open: string[];
}

export function launchOf(args: string[]): Launch {
  // Not strict: Chromium's own switches come this way too.
  const { values } = parseArgs({
    args,
    strict: false,
    options: { db: { type: 'string' }, open: { type: 'string', multiple: true } },
  });
  return {
    recordFile: typeof values.db === 'string' ? resolve(values.db) : defaultRecordFile(),
    open: (values.open ?? []).map(String).map((name) => (existsSync(name) ? resolve(name) : name)),
  };
}

/** One app runs for each record. If there is one already, it is handed this launch. */
export function isFirstOnRecord({ recordFile, open }: Launch): boolean {
  if (recordFile !== defaultRecordFile()) {
    // Electron keeps one lock for each folder of user data.
    const folder = join(
      app.getPath('userData'),
      'profiles',
      createHash('sha1').update(recordFile).digest('hex').slice(0, 12),
    );
    mkdirSync(folder, { recursive: true });
    app.setPath('userData', folder);
  }
  return app.requestSingleInstanceLock({ open });
}

const handedOn = z.object({ open: z.array(z.string()) });

export function onLaterLaunch(listener: (open: string[]) => void): void {
  // Chromium reorders the arguments themselves, and they are relative to another folder.
  app.on('second-instance', (_event, _args, _folder, data) => listener(handedOn.safeParse(data).data?.open ?? []));
}

import { onTestFinished } from 'vitest';
import { makeFolder } from './files.ts';

/** A folder that goes when the test ends. Gives the path of a name in it. */
export function scratch(files = {}) {
  const folder = makeFolder(files);
  onTestFinished(folder.remove);
  return folder.path;
}

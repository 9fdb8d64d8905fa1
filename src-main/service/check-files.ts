/** Checks layouts, drills and networks without opening them at a desk. */
import { census } from '../layout/control-table.ts';
import { InputError, problemText, type Problem } from '../layout/input-error.ts';
import { loadNetwork } from '../layout/network.ts';
import { isDrill } from '../training/drill.ts';
import { isFolder, loadEither, pathOf, warningsOf, yamlFilesIn, ruleDataIn } from './library.ts';
import { loadCanKinds } from '../layout/can-kinds.ts';

function checkFile(path: string): string {
  const data = ruleDataIn(path);
  if (data === 'kinds') return `${path}: a sound list of ${Object.keys(loadCanKinds(path)).length} kinds of CAN.`;
  if (data) return `${path}: a sound network, ${loadNetwork(path).title}.`;
  const subject = loadEither(path);
  if (!isDrill(subject)) {
    const warnings = warningsOf(subject).map((warning) =>
      problemText({ ...warning, message: `warning: ${warning.message}` }),
    );
    return [...warnings, `${path}: a sound layout, ${subject.title}: ${census(subject)}.`].join('\n');
  }

  return `${path}: a sound drill, ${subject.file.title}.`;
}

/** Each name is a file, a folder or a shipped name. `sound` has words for each file that can be used. */
export function checkFiles(names: string[]): { sound: string[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const sound: string[] = [];
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  };
  for (const name of names) {
    const paths = isFolder(name) ? yamlFilesIn(name) : [name];
    if (paths.length === 0) problems.push({ file: name, message: 'this folder holds no .yaml file.' });
    for (const path of paths) attempt(() => sound.push(checkFile(pathOf(path, 'layout', 'drill'))));
  }
  // A broken layout is met again through each of its drills.
  const distinct = [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  return { sound, problems: distinct };
}

/** Papers for a network or a layout: at a desk, which must not wait for one, and as a file. */
import { writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { stringify } from 'yaml';
import { InputError, Untimely } from '../layout/input-error.ts';
import { loadLayout } from '../layout/load.ts';
import type { Layout } from '../layout/model.ts';
import { shippedNetworks } from '../layout/network.ts';
import { readText, writeNew } from '../layout/text-file.ts';
import { chance } from '../protocol/chance.ts';
import type { PaperChoices } from '../protocol/papers.ts';
import { type Drill, isDrill } from '../training/drill.ts';
import { makePaper, shownOf } from '../training/paper.ts';
import { madeAtOnce, type Making } from '../training/vetting.ts';
import type { ExerciseList } from './exercise-list.ts';
import { pathOf, shippedPaths } from './library.ts';
import { madeInSlices } from './slices.ts';
import { capitalised } from '../protocol/prose.ts';

/** The shipped layouts of a network, or undefined if the name is not a network's. */
function pathsOn(name: string): string[] | undefined {
  const network = shippedNetworks().find(({ id }) => id === name.toLowerCase());
  return (
    network && shippedPaths('layout').filter((path) => new RegExp(`^network: ${network.id}$`, 'm').test(readText(path)))
  );
}

/** The seed chooses among the layouts, and the others stand by in case that one has no place for the skills. */
function* paperAmong(layouts: (() => Layout)[], seed: number, choices: PaperChoices): Making<Drill | undefined> {
  const first = Math.floor(chance({ random: ~seed }) * layouts.length);
  for (const load of [...layouts.slice(first), ...layouts.slice(0, first)]) {
    const paper = yield* makePaper(load(), seed, choices);
    if (paper) return paper;
  }
  return undefined;
}

const NO_PAPER =
  'no paper could be made here that the model signaller passes in 40 minutes. It needs a train that comes in and passes a controlled signal. Try other skills, or a lower difficulty.';

/** For a network's id, or else the listing of a layout or of one of its drills. */
export async function paperFor(
  exerciseList: ExerciseList,
  { network, offer, difficulty, skills, pauses, ruleBook }: PaperChoices & { network?: string; offer?: string },
  seed: number,
): Promise<Drill> {
  const listed = (): Layout => {
    const subject = exerciseList.load(offer ?? '');
    return isDrill(subject) ? subject.layout : subject;
  };
  const paths = offer === undefined ? pathsOn(network ?? '') : undefined;
  const making = paperAmong(paths?.map((path) => () => loadLayout(path)) ?? [listed], seed, {
    difficulty,
    skills,
    pauses,
    ruleBook,
  });
  const paper = await madeInSlices(making);
  if (!paper) throw new Untimely(capitalised(NO_PAPER));
  return paper;
}

/** How a paper's file names its layout, so that it works from any folder: a shipped one by name, and another by its path. */
function layoutNamedFrom(out: string, { id, source }: Layout): string {
  const path = resolve(source.path);
  if (shippedPaths('layout').includes(path)) return id;
  const near = relative(dirname(resolve(out)), path);
  return isAbsolute(near) || near.split(/[\\/]/).length > 2 ? path : near;
}

export function writePaper(
  name: string,
  seed: number,
  choices: PaperChoices,
  out: string,
): { out: string; shown: string } {
  const paths = pathsOn(name) ?? [pathOf(name, 'layout')];
  const paper = madeAtOnce(
    paperAmong(
      paths.map((path) => () => loadLayout(path)),
      seed,
      choices,
    ),
  );
  if (!paper) throw new InputError({ file: name, message: NO_PAPER });
  writeNew(out, (draft) =>
    writeFileSync(draft, stringify({ ...paper.file, layout: layoutNamedFrom(out, paper.layout) })),
  );
  return { out, shown: shownOf(paper) };
}

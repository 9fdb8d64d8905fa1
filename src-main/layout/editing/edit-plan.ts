/** Carries out one of the editor's changes on the text of a layout. */
import type { EditOf } from '../../protocol/editing.ts';
import { Untimely } from '../input-error.ts';
import { isUndrawn, layOut } from '../laying-out/lay-out.ts';
import type { Network } from '../network.ts';
import { copy } from './copy.ts';
import { makeBridge } from './diamonds.ts';
import { add, fit } from './fit.ts';
import { formsFor } from './forms.ts';
import { Ground, pointAtKm, written } from './ground.ts';
import { turnKilometrage } from './kilometrages.ts';
import { layPiece, layStrokes } from './lay-piece.ts';
import { bend, move } from './move.ts';
import { kmName, kmNames, renamePost, type Renaming } from './names.ts';
import { stopsIn, type Entry, type Plan } from './plan.ts';
import { remove } from './remove.ts';
import { rewrite } from './rewrite.ts';
import { setField, type Outcome } from './set-field.ts';
import { findThings, valuesOf, type Found } from './things.ts';
import { platformsAt } from './trimmings.ts';

export type PlanEdit = EditOf<
  | 'draw'
  | 'lay'
  | 'fit'
  | 'add'
  | 'set'
  | 'move'
  | 'bend'
  | 'copy'
  | 'remove'
  | 'bridge'
  | 'turn-kilometrage'
  | 'lay-out'
>;

/** A plan with no drawing is given the one that a desk would show. */
export function drawIfUndrawn(plan: Plan): void {
  if (!isUndrawn(plan)) return;
  const labels = layOut(plan);
  if (plan.labels.length === 0) plan.labels.push(...labels);
}

/** Platforms go with their tracks. A label of the author's own has nothing to go with, and stays. */
function layOutAfresh(plan: Plan): void {
  const before = new Ground(plan);
  const platforms = stopsIn(plan).flatMap((stop) =>
    platformsAt(plan, before, stop).map((each) => [each, stop] as const),
  );
  const labels = new Map(layOut(plan).map((label) => [label.text, label]));
  const after = new Ground(plan);
  for (const [platform, { line, fromKm, toKm }] of platforms) {
    const laid = after.named(line);
    const [x, y] = laid ? written(pointAtKm(laid, (fromKm + toKm) / 2)) : [];
    if (x !== undefined && y !== undefined) Object.assign(platform, { x: x - 30, y: y - 17, width: 60, height: 10 });
  }
  if (plan.labels.length === 0) plan.labels.push(...labels.values());
  for (const label of plan.labels) label.at = labels.get(label.text)?.at ?? label.at;
}

function change(plan: Plan, network: Network | undefined, edit: PlanEdit): Outcome {
  const things = new Map(findThings(plan, new Ground(plan)).map((thing) => [thing.id, thing]));
  const found = (id: string): Found => {
    const thing = things.get(id);
    if (!thing) throw new Untimely('That is no longer there.');
    return thing;
  };
  const entries = (ids: string[]): Entry[] => ids.map((id) => found(id).entry);
  switch (edit.is) {
    case 'draw':
      return { made: layStrokes(plan, [edit.corners], edit.signalled, [{ traffic: edit.traffic }]) };
    case 'lay':
      return { made: layPiece(plan, edit) };
    case 'fit':
      return { made: [fit(plan, network, edit)] };
    case 'add':
      return { made: [add(plan, network, edit.addition, found(edit.thing).entry)] };
    case 'copy':
      return { made: copy(plan, network, entries(edit.things), edit.by) };
    case 'set': {
      const forms = formsFor(plan, network);
      const outcomes = edit.things.map(found).map((thing) => {
        const form = forms[thing.kind];
        const field = form.find(({ key }) => key === edit.field && key in valuesOf(thing, form));
        if (!field) throw new Untimely(`That cannot be said of ${thing.title}.`);
        return setField(plan, network, thing, field, edit.value);
      });
      return outcomes[0] ?? {};
    }
    case 'move':
      move(plan, entries(edit.things), edit.by);
      return { made: entries(edit.things) };
    case 'bend':
      bend(plan, found(edit.thing).entry, edit);
      return {};
    case 'remove':
      if (edit.things.every((id) => ['end', 'railway'].includes(found(id).kind)))
        throw new Untimely('An end goes with its line. Drag it to shorten the line, or delete the line.');
      remove(plan, entries(edit.things));
      return { made: [] };
    case 'bridge': {
      const crossing = plan.crossings.find((each) => each === found(edit.thing).entry);
      if (!crossing) throw new Untimely('Select a diamond first.');
      makeBridge(plan, crossing);
      return { made: [] };
    }
    case 'turn-kilometrage':
      turnKilometrage(plan);
      return { said: 'The kilometrage now rises the other way, so down and up have changed places.' };
    case 'lay-out':
      layOutAfresh(plan);
      return {};
  }
}

export interface PlanEdited {
  text: string;
  select?: string[];
  said?: string;
  renaming?: Renaming;
}

export function editPlan(path: string, source: string, network: Network | undefined, edit: PlanEdit): PlanEdited {
  const { text, result } = rewrite(path, source, (plan) => {
    if (edit.is !== 'set' && edit.is !== 'add') drawIfUndrawn(plan);
    const isNamedRightly = ({ name, km, for: facing }: Plan['signals'][number]): boolean =>
      kmNames(network, km, facing).includes(name);
    const namedForKm = plan.estimateKm
      ? plan.signals.filter(isNamedRightly).map((each) => [each, each.name] as const)
      : [];
    const { made, ...outcome } = change(plan, network, edit);
    for (const [signal, name] of namedForKm)
      if (signal.name === name && !isNamedRightly(signal))
        renamePost(plan, name, (signal.name = kmName(plan, network, signal.km, signal.for)));
    const ids = made && new Map(findThings(plan, new Ground(plan)).map(({ entry, id }) => [entry, id]));
    return { ...outcome, select: made && [...new Set(made.flatMap((entry) => ids?.get(entry) ?? []))] };
  });
  return { text, ...result };
}

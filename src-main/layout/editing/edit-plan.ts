/** Carries out one of the editor's changes on the text of a layout. */
import type { EditOf } from '../../protocol/editing.ts';
import { Untimely } from '../input-error.ts';
import type { Network } from '../network.ts';
import { copy } from './copy.ts';
import { makeBridge } from './diamonds.ts';
import { add, fit } from './fit.ts';
import { formsFor } from './forms.ts';
import { Ground } from './ground.ts';
import { turnKilometrage } from './kilometrages.ts';
import { layPiece, layStrokes } from './lay-piece.ts';
import { bend, move } from './move.ts';
import { kmName, kmNames, renamePost, type Renaming } from './names.ts';
import type { Entry, Plan } from './plan.ts';
import { drawIfUndrawn, layOutAfresh } from './redraw.ts';
import { remove } from './remove.ts';
import { rewrite } from './rewrite.ts';
import { setField, type Outcome } from './set-field.ts';
import { findThings, valuesOf, type Found } from './things.ts';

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
    const namedForKm =
      plan.estimateKm || network?.rules.has('marker-plates')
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

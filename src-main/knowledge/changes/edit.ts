/** The one way to change what the desk knows. Nothing outside this folder may import it. */
import type { TrackId } from '../../layout/model.ts';
import type { Knowledge } from '../knowledge.ts';

type Editable<Entry> = {
  -readonly [Key in keyof Entry]: Entry[Key] extends ReadonlyMap<infer Name, infer Value>
    ? Map<Name, Value>
    : Entry[Key] extends ReadonlySet<infer Member>
      ? Set<Member>
      : Entry[Key] extends readonly (infer Item)[]
        ? Item[]
        : Entry[Key];
};

export const edit = <Entry>(entry: Entry): Editable<Entry> => entry as Editable<Entry>;

export const nextNumber = ({ numbered }: Knowledge, of: keyof Knowledge['numbered']): number => ++edit(numbered)[of];

/** Whatever was learnt of a block before now is stale, if this track circuit is in it. */
export function noteChange(knowledge: Knowledge, track: TrackId): void {
  edit(knowledge).changedAt.set(track, ++edit(knowledge).revision);
}

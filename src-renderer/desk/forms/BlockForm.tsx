import { useState, type ReactNode } from 'react';
import { LIES, type Equipment, type Lie } from '../../../src-main/protocol/terms.ts';
import { useDesk } from '../context.ts';
import { Choice } from './Choice.tsx';

export function BlockForm({ equipment, name }: { equipment: Equipment; name: string }): ReactNode {
  const { session, view, send, openForm } = useDesk();
  const [link, setLink] = useState<string>();
  const causes = view.inForce.filter(({ kind }) => kind === 'can' || kind === 'work' || kind === 'request');
  const cause = causes.find(({ text }) => text === link);
  const [reason, setReason] = useState('');
  const [holder, setHolder] = useState('');
  const [lie, setLie] = useState<Lie>();
  const apply = async (): Promise<void> => {
    if (
      await send({
        type: 'block',
        equipment,
        name,
        lie,
        reason,
        holder: holder.trim() || undefined,
        ...(cause && { [cause.kind === 'can' ? 'can' : 'work']: cause.number }),
      })
    )
      openForm(undefined);
  };
  return (
    <form
      className="stack fields wide"
      onSubmit={(event) => {
        event.preventDefault();
        void apply();
      }}
    >
      <label className="choice-of">
        <span className="quiet">Reason</span>
        <input
          className="grow"
          value={reason}
          onChange={({ target }) => setReason(target.value)}
          required
          pattern=".*\S.*"
          maxLength={300}
          autoFocus
        />
      </label>
      <label className="choice-of">
        <span className="quiet">Held by</span>
        <input
          className="grow"
          value={holder}
          onChange={({ target }) => setHolder(target.value)}
          placeholder={session.desk}
          maxLength={80}
        />
      </label>
      {causes.length > 0 && (
        <Choice label="Linked to" value={link} options={causes.map(({ text }) => text)} onChange={setLink} />
      )}
      {equipment === 'points' && (
        <Choice
          label="They must lie"
          value={lie}
          options={LIES}
          onChange={(chosen) => setLie(chosen as Lie | undefined)}
        />
      )}
      <div className="row">
        <button className="primary" type="submit">
          Apply the block
        </button>
      </div>
    </form>
  );
}

/** Books a train in one go: where it comes in, where it stops and where it leaves. */
import { useState, type ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import type { TimetableSheet } from '../../src-main/protocol/editing.ts';
import { formatMinute, parseTime } from '../../src-main/protocol/time.ts';
import { Field, Typed } from '../Field.tsx';
import { Notice } from '../Notice.tsx';
import type { Editing } from './editing.ts';

interface Props {
  sheet: TimetableSheet;
  edit: Editing;
  onBooked: (row: number) => void;
}

type Values = Partial<Record<string, string>>;

function Choice({
  label,
  name,
  choices,
  first,
}: {
  label: string;
  name: string;
  choices: string[];
  first?: string;
}): ReactNode {
  return (
    <Field label={label}>
      <select name={name} aria-label={label} defaultValue={first} required>
        {choices.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    </Field>
  );
}

export function NewTrain({
  sheet: { columns, rows, entrances, exits, stops, startS },
  edit,
  onBooked,
}: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [error, setError] = useState<string>();
  const book = async ({ train = '', type, from, enters = '', stop = '', departs = '', to }: Values): Promise<void> => {
    const trainAt = columns.findIndex(({ is }) => is === 'train');
    const unread = [enters, departs].find((time) => time && parseTime(time) === undefined);
    if (unread) return setError(`"${unread}" is not a time. Write it as 07:05.`);
    if (rows.some((cells) => cells[trainAt]?.toLowerCase() === train.trim().toLowerCase()))
      return setError(`${train} is already booked. Give this train its own number.`);
    const at = stop === '' ? undefined : stops[Number(stop)];
    const bookings: Values[] = [
      { train, action: 'enter', place: from, depart: enters, type },
      ...(at ? [{ train, action: from === to ? 'reverse' : 'stop', ...at, depart: departs }] : []),
      { train, action: 'leave', place: to },
    ];
    const fresh = bookings.map((booking) => columns.map(({ is }) => booking[is ?? ''] ?? ''));
    const refusal = await edit({ is: 'rows', row: rows.length, count: 0, rows: fresh });
    setError(refusal);
    if (refusal) return;
    setOpen(false);
    onBooked(rows.length);
  };
  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
      <Button isDisabled={entrances.length === 0}>Book a train…</Button>
      <Popover className="popover" placement="top start">
        <Dialog aria-label="Book a train">
          <Typed className="new-train" onSubmit={(values) => void book(values)}>
            <Field label="Train number">
              <input name="train" required maxLength={30} autoFocus />
            </Field>
            <Choice label="Type" name="type" choices={columns.find(({ is }) => is === 'type')?.choices ?? []} />
            <Choice label="Comes in from" name="from" choices={entrances} />
            <Field label="At">
              <input name="enters" required defaultValue={formatMinute(startS + 60)} />
            </Field>
            <Field label="Stops at">
              <select name="stop" aria-label="Stops at">
                <option value="">Nowhere</option>
                {stops.map(({ place, track }, index) => (
                  <option key={index} value={index}>
                    {place}, track {track}
                  </option>
                ))}
              </select>
            </Field>
            <Field label="Until">
              <input name="departs" placeholder="It is ready" />
            </Field>
            <Choice label="Leaves for" name="to" choices={exits} first={exits.find((exit) => exit !== entrances[0])} />
            <button className="primary">Book it</button>
            <Notice error={error} />
          </Typed>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}

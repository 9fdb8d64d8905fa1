/** A CAN's entries as the items of NRF 004, in NPR 004's order. Earlier releases recorded fewer of its fields. */
import { Untimely } from '../layout/input-error.ts';
import type { RecordEntry } from '../protocol/events.ts';
import { extentText, type Extent } from '../protocol/extents.ts';
import { capitalised, listed } from '../protocol/prose.ts';
import type { FilledForm, FilledItem } from '../protocol/review.ts';
import type { CanPart } from '../protocol/terms.ts';
import { formatMinute } from '../protocol/time.ts';
import { lineOf } from './playback.ts';
import { giverOf, type RecordedSession } from './recorded-session.ts';

interface Written {
  report?: string;
  extent?: Extent;
  tracks?: string[];
  speedKmh?: number;
  hours?: [fromS: number, toS: number];
  lengthM?: number;
  reportedBy?: string;
  /** Absent for an emergency stop, which is declared without a form. */
  ticked?: CanPart[];
  instructions?: string;
}

const PARTS: [label: string, part: CanPart, item: string][] = [
  ['3', 'block-working', 'CAN block working'],
  ['4', 'level-crossing', 'Active level crossing'],
  ['5', 'restraint', 'Restraint'],
  ['6', 'instructions', 'Special instructions'],
];

function particularsOf({ extent = [], tracks = [], speedKmh, hours, lengthM, reportedBy }: Written): FilledItem[] {
  return Object.entries({
    Place: capitalised(extentText(extent)),
    'Track circuits': listed(tracks),
    Speed: speedKmh && `${speedKmh} km/h`,
    Hours: hours && `From ${formatMinute(hours[0])} until ${formatMinute(hours[1])}`,
    'Length of the train': lengthM && `${lengthM} m`,
    'Reported by': reportedBy ?? 'The desk itself',
  }).flatMap(([item, text]) => (text ? { item, text, detail: true } : []));
}

/** `asked` is any of the CAN's entries. The form is as it was last amended. */
export function canForm(session: RecordedSession, asked: RecordEntry): FilledForm {
  const number = asked.data.number as number | undefined;
  const own = session.entries.filter(({ kind, data }) => kind === 'can' && data.number === number);
  const at = (...stages: string[]): RecordEntry[] => own.filter(({ data }) => stages.includes(String(data.stage)));
  const [declared, latest] = [at('declared')[0], at('declared', 'amended').at(-1)];
  if (!declared || !latest) throw new Untimely(`Entry ${asked.seq} is about a CAN that was not on a form at the time.`);
  const written: Written = latest.data;
  const { report = capitalised(latest.text.replace(/^CAN \d+ \w+[:.] /, '')), ticked, instructions } = written;
  const filledBy = giverOf(session, declared.seq);
  const readBacks = at('warned', 'restrained');
  const issuedTo = [...Map.groupBy(readBacks, ({ data }) => String(data.train))].map(
    ([train, entries]) =>
      `Driver of ${train}, at ${listed([...new Set(entries.map(({ timeS }) => formatMinute(timeS)))])}`,
  );
  return {
    seq: declared.seq,
    form: 'NRF 004',
    heading: `Condition Affecting the Network: CAN ${number}`,
    timeS: declared.timeS,
    filledBy,
    items: [
      { label: '1', item: 'Number', text: String(number) },
      { label: '2', item: 'Report', ticked: true, text: report },
      ...particularsOf(written),
      ...PARTS.map(([label, part, item]): FilledItem => {
        if (!ticked) return { label, item, text: 'Not filled in' };
        const applies = ticked.includes(part);
        return { label, item, ticked: applies, text: applies && part === 'instructions' ? instructions : undefined };
      }),
      { label: '7', item: 'Issued by', ticked: true, text: `${filledBy}, at ${formatMinute(declared.timeS)}` },
      { label: '8', item: 'Issued to', ticked: issuedTo.length > 0, text: issuedTo.join('\n') || undefined },
    ],
    history: [
      { heading: 'Amendments', lines: at('amended').map(lineOf) },
      { heading: 'Warned, and read back', lines: readBacks.map(lineOf), none: 'No driver read it back.' },
      { heading: 'Others told', lines: at('told').map(lineOf) },
      { heading: 'Its end', lines: at('ended').map(lineOf), none: 'It was still open at the last entry.' },
    ],
  };
}

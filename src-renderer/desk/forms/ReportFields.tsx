/** What a Condition Affecting the Network is, where, and the particulars that its kind has. */
import type { ReactNode } from 'react';
import type { CommandOf } from '../../../src-main/protocol/commands.ts';
import { capitalised } from '../../../src-main/protocol/prose.ts';
import { DAY_S, formatMinute, parseTime } from '../../../src-main/protocol/time.ts';
import type { CanKindView, CanView } from '../../../src-main/protocol/view.ts';
import { namesOf, type Named } from '../names.ts';
import { Blank } from './Blank.tsx';
import { Choice, inOrder } from './Choice.tsx';
import { NO_PLACE, PlaceFields, placeText, writtenExtent, type WrittenPlace } from './PlaceFields.tsx';

export interface WrittenReport {
  kind?: string;
  /** Of the equipment or train, for a kind that is about one. */
  name?: string;
  place: WrittenPlace;
  speed: string;
  from: string;
  until: string;
}

export const NO_REPORT: WrittenReport = { place: NO_PLACE, speed: '', from: '', until: '' };

export const writtenReport = ({
  kind,
  name,
  extent,
  speedKmh,
  hours,
}: NonNullable<CanView['form']>): WrittenReport => ({
  kind,
  name,
  place: extent?.length ? writtenExtent(extent) : { ...NO_PLACE, track: name },
  speed: String(speedKmh ?? ''),
  from: hours ? formatMinute(hours[0]) : '',
  until: hours ? formatMinute(hours[1]) : '',
});

export const kindOf = ({ session }: Named, { kind }: WrittenReport): CanKindView | undefined =>
  session.conditions.find(({ id }) => id === kind);

export const isCount = (text: string): boolean => /^[1-9]\d*$/.test(text);

/** As a command takes it, once it is all written. */
export function reportOf(
  desk: Named,
  report: WrittenReport,
): Pick<CommandOf<'can'>, 'kind' | 'name' | 'speedKmh' | 'hours'> | undefined {
  const kind = kindOf(desk, report);
  const name = kind?.subject === 'track' ? placeText(report.place) : report.name;
  if (!kind || !name || (kind.hasSpeed && !isCount(report.speed))) return undefined;
  const said = { kind: kind.id, name, speedKmh: kind.hasSpeed ? Number(report.speed) : undefined };
  if (!kind.hasHours) return said;
  const [fromS, untilS] = [parseTime(report.from), parseTime(report.until)];
  return fromS === undefined || untilS === undefined
    ? undefined
    : { ...said, hours: [fromS, untilS < fromS ? untilS + DAY_S : untilS] };
}

interface Props {
  desk: Named;
  report: WrittenReport;
  onChange: (report: WrittenReport) => void;
  /** More particulars, on the same row. */
  children?: ReactNode;
}

export function ReportFields({ desk, report, onChange, children }: Props): ReactNode {
  const kind = kindOf(desk, report);
  const write = (part: Partial<WrittenReport>): void => onChange({ ...report, ...part });
  return (
    <div className="stack place">
      <div className="row">
        <Choice
          label="Report of"
          value={report.kind}
          options={desk.session.conditions.map(({ id, title }) => [id, title])}
          onChange={(chosen) =>
            write({ kind: chosen, name: undefined, place: kind?.subject === 'track' ? report.place : NO_PLACE })
          }
        />
        {kind && kind.subject !== 'track' && (
          <Choice
            label={capitalised(kind.subject)}
            value={report.name}
            options={inOrder([
              ...namesOf(desk, kind.subject),
              ...(kind.subject === 'train' ? desk.view.registered : []),
            ])}
            onChange={(name) => write({ name })}
          />
        )}
        {kind?.hasSpeed && <Blank label="Speed, km/h" value={report.speed} onChange={(speed) => write({ speed })} />}
        {children}
      </div>
      {kind?.subject === 'track' && (
        <PlaceFields desk={desk} label="Place" place={report.place} onChange={(place) => write({ place })} />
      )}
      {kind?.hasHours && (
        <div className="row">
          <Blank label="Hours from" type="time" value={report.from} onChange={(from) => write({ from })} />
          <Blank label="until" type="time" value={report.until} onChange={(until) => write({ until })} />
        </div>
      )}
    </div>
  );
}

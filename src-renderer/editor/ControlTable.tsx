/** What each route needs and what it excludes. The row that is pointed at, or chosen, is lit on the diagram. */
import { memo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { RouteRow, Thing } from '../../src-main/protocol/editing.ts';
import { capitalised, counted } from '../../src-main/protocol/prose.ts';

const MOST_ROWS = 200;
const MOST_CONFLICTS = 8;

interface Lighting {
  onChoose: (route: string) => void;
  onPoint: (route: string | undefined) => void;
}

function step(event: KeyboardEvent<HTMLElement>): void {
  const row = event.currentTarget;
  const next = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[event.key];
  if (!(next instanceof HTMLElement)) return;
  event.preventDefault();
  next.focus();
}

const unbroken = (names: string[]): ReactNode =>
  names.map((name, index) => [index > 0 && ', ', <span key={name}>{name}</span>]);

const Row = memo(function Row(
  props: Lighting & { route: RouteRow; isChosen: boolean; conflicts: boolean; isFirst: boolean },
) {
  const { route, isChosen, isFirst, onChoose, onPoint } = props;
  const { id, entry, exit, via, kind, lengthM, normal, reverse, tracks, overlaps, conflicts } = route;
  const isCut = !isChosen && conflicts.length > MOST_CONFLICTS;
  return (
    <tr
      tabIndex={isChosen || isFirst ? 0 : -1}
      aria-current={isChosen}
      data-conflicts={props.conflicts}
      onFocus={() => onChoose(id)}
      onKeyDown={step}
      onPointerEnter={() => onPoint(id)}
      onPointerLeave={() => onPoint(undefined)}
    >
      <th scope="row">{id}</th>
      <td>{entry}</td>
      <td>{via ? `${exit} via ${via}` : exit}</td>
      <td>{capitalised(kind)}</td>
      <td className="figure">{lengthM}</td>
      <td>{normal.join(', ')}</td>
      <td>{reverse.join(', ')}</td>
      <td>{unbroken(tracks)}</td>
      <td>{overlaps.join('; or ')}</td>
      <td>{unbroken(isCut ? [...conflicts.slice(0, 4), `and ${conflicts.length - 4} more`] : conflicts)}</td>
    </tr>
  );
});

const HEADINGS = [
  'Route',
  'From',
  'To',
  'Kind',
  'Metres',
  'Points normal',
  'Points reverse',
  'Tracks clear',
  'Overlap',
  'Conflicts with',
];

interface Props extends Lighting {
  routes: RouteRow[];
  chosen: string | undefined;
  /** A signal or points narrow the table to their own routes. */
  selected: Thing | undefined;
  onShowAll: () => void;
}

export function ControlTable({ routes, chosen, selected, onShowAll, ...lighting }: Props): ReactNode {
  const [sought, setSought] = useState('');
  const control = selected?.kind === 'points' ? String(selected.values.control || selected.values.name) : undefined;
  const own = routes.filter(({ entry, exit, normal, reverse }) =>
    control ? [...normal, ...reverse].includes(control) : selected?.post === entry || selected?.post === exit,
  );
  const wanted = sought.trim().toLowerCase();
  const rows = (own.length > 0 ? own : routes).filter(({ id, normal, reverse, tracks }) =>
    [id, ...normal, ...reverse, ...tracks].some((name) => name.toLowerCase().includes(wanted)),
  );
  const conflicting = new Set(routes.find(({ id }) => id === chosen)?.conflicts);
  if (routes.length === 0)
    return (
      <p className="quiet">
        There are no routes yet. They are worked out from the signals, once the track has no problems.
      </p>
    );
  return (
    <>
      <div className="row">
        <input
          type="search"
          aria-label="Find a route"
          placeholder="Find a route"
          value={sought}
          onChange={({ target }) => setSought(target.value)}
        />
        {own.length > 0 && <button onClick={onShowAll}>All routes</button>}
        <span className="quiet">
          {counted(rows.length, 'route')}
          {own.length > 0 && ` of ${selected?.title}`}
          {rows.length > MOST_ROWS && `, of which the first ${MOST_ROWS} are listed`}. Point at one to light it. Choose
          it, and those that conflict are marked ×.
        </span>
      </div>
      <div className="scrolls">
        <table className="control-table">
          <thead>
            <tr>
              {HEADINGS.map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MOST_ROWS).map((route, index) => (
              <Row
                key={route.id}
                route={route}
                isChosen={route.id === chosen}
                isFirst={index === 0}
                conflicts={conflicting.has(route.id)}
                {...lighting}
              />
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

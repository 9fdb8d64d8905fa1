/** One railway on the drawing board, with its tools, its fields and its tables. */
import { useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import type { Diagram } from '../../src-main/protocol/diagram.ts';
import type { MarkedProblem, Sketch, Thing } from '../../src-main/protocol/editing.ts';
import { counted } from '../../src-main/protocol/prose.ts';
import { Notice } from '../Notice.tsx';
import { useCamera } from './camera.ts';
import { ControlTable } from './ControlTable.tsx';
import { DrawingBoard } from './DrawingBoard.tsx';
import { useEdits, type Edits } from './editing.ts';
import { Inspector } from './Inspector.tsx';
import { Keys } from './Keys.tsx';
import { unworked, withRoute } from './lit.ts';
import { Palette } from './Palette.tsx';
import { Problems } from './Problems.tsx';
import { useShortcuts } from './shortcuts.ts';
import { Timetable } from './Timetable.tsx';
import type { Cursor } from './TimetableRows.tsx';
import { SELECT, TOOLS, TRACK, type Setting, type Tool } from './tools.ts';
import { ToolSettings } from './ToolSettings.tsx';
import { useTrial } from './trial.ts';
import { TrialPanel } from './TrialPanel.tsx';

const ZOOM_STEP = 1.4;
const FIRST_SETTING: Setting = { signalled: true, traffic: '', signal: 'home', sign: 'stop', turned: false };
const NO_DIAGRAM: Diagram = {
  pieces: [],
  points: [],
  posts: [],
  routes: [],
  sections: [],
  levelCrossings: [],
  platforms: [],
  labels: [],
  scenery: [],
};

interface Props {
  offer: string;
  notes: string[];
  /** For the top bar. */
  chooser: (title?: string) => ReactNode;
  close: ReactNode;
  /** The way to unlock the window, if it is locked. */
  lock: ReactNode;
}

function Bench({
  offer,
  notes,
  chooser,
  close,
  lock,
  edits,
  sketch,
}: Props & { edits: Edits; sketch: Sketch }): ReactNode {
  const { edit, select, say, notice } = edits;
  const { things, problems, routes, diagram = NO_DIAGRAM, shown, frozen } = sketch;
  const isFrozen = Boolean(frozen ?? lock);
  const [chosenTool, setTool] = useState(diagram.pieces.length === 0 ? TRACK : SELECT);
  const tool = isFrozen ? SELECT : chosenTool;
  const [setting, setSetting] = useState(FIRST_SETTING);
  const [clipboard, setClipboard] = useState<{ things: Thing[]; isCarried: boolean }>();
  const [tab, setTab] = useState('problems');
  const [isTall, setTall] = useState(false);
  const [chosenRoute, setChosenRoute] = useState<string>();
  const [pointedRoute, setPointedRoute] = useState<string>();
  const [cursor, setCursor] = useState<Cursor>();
  const frame = useRef<HTMLDivElement>(null);
  const inspector = useRef<HTMLElement>(null);
  const isNaming = useRef(false);
  const view = useCamera(diagram, frame);
  const playback = useTrial(offer, sketch.stamp);

  const selected = useMemo(() => {
    const ids = new Set(edits.selected);
    return things.filter(({ id }) => ids.has(id));
  }, [things, edits.selected]);
  // What was copied may since have moved up its list.
  const copied = useMemo(
    () =>
      clipboard?.things.flatMap(({ id, title, at }) => {
        const alike = things.filter((thing) => thing.title === title);
        return alike.find((thing) => thing.at?.join() === at?.join()) ?? alike.find((thing) => thing.id === id) ?? [];
      }) ?? [],
    [clipboard, things],
  );
  const carried = clipboard?.isCarried && copied.length > 0 ? copied : undefined;
  const lit = tab === 'routes' ? routes.find(({ id }) => id === (pointedRoute ?? chosenRoute)) : undefined;
  const still = useMemo(() => {
    const atRest = shown?.indications ?? unworked(diagram);
    return lit ? withRoute(atRest, diagram, lit) : atRest;
  }, [shown, diagram, lit]);
  const indications = (tab === 'trial' && playback.indications) || still;

  const toBoard = (): void => frame.current?.focus({ preventScroll: true });
  const toFields = (): void =>
    inspector.current?.querySelector<HTMLElement>('fieldset :is(input, select, button)')?.focus();
  useLayoutEffect(() => {
    // A new label's words are typed at once, which must wait until its fields are on the page.
    if (isNaming.current && tool === SELECT && selected.length > 0) {
      isNaming.current = false;
      toFields();
    }
    // The keys should go on working when the control that had the focus goes, or is greyed out.
    if (document.activeElement?.matches('body, :disabled, .editor-page > *')) toBoard();
  });
  const putDown = (): void => setClipboard((was) => was && { ...was, isCarried: false });
  const take = (fresh: Tool): void => {
    setTool(fresh);
    putDown();
    say(undefined);
    toBoard();
  };
  const goTo = (thing: Thing | undefined): void => {
    select(thing ? [thing.id] : []);
    setTool(SELECT);
    if (thing?.at) view.reveal([thing.at]);
  };
  const showProblem = ({ thing: id, row, at }: MarkedProblem): void => {
    goTo(things.find((thing) => thing.id === id));
    if (at) view.reveal([at]);
    setTab(row === undefined ? 'problems' : 'timetable');
    if (row !== undefined) setCursor({ row, takesFocus: true });
  };
  const copy = (isCarried: boolean): void => {
    setClipboard({ things: selected.filter(({ at }) => at), isCarried });
    if (isCarried) toBoard();
  };
  const run = (): void => {
    setTab('trial');
    goTo(undefined);
    if (!playback.isWorking) playback.run();
  };
  const stepBy = (by: number): void => {
    const inOrder = things.filter(({ at }) => at).toSorted((a, b) => (a.at?.[0] ?? 0) - (b.at?.[0] ?? 0));
    const index = inOrder.findIndex((thing) => thing === selected[0]);
    goTo(inOrder.at(index < 0 && by < 0 ? -1 : (index + by) % inOrder.length));
    toBoard();
  };
  const turnRound = (): void => {
    const [first] = selected;
    const value = first?.values.for === 'up' ? 'down' : 'up';
    if (tool.is === 'piece') setSetting({ ...setting, turned: !setting.turned });
    else if (first?.values.for) void edit({ is: 'set', things: edits.selected, field: 'for', value });
  };
  const hasSelection = selected.length > 0;
  const remove = hasSelection && (() => edit({ is: 'remove', things: edits.selected }));
  useShortcuts({
    ...(!isFrozen && {
      ...Object.fromEntries(TOOLS.flatMap((each) => (each.key ? [[each.key, () => take(each)]] : []))),
      r: turnRound,
      delete: remove,
      backspace: tool.is === 'select' && remove,
      'ctrl+z': () => edit({ is: 'undo' }),
      'ctrl+y': () => edit({ is: 'redo' }),
      'ctrl+shift+z': () => edit({ is: 'redo' }),
      'ctrl+c': hasSelection && (() => copy(false)),
      'ctrl+d': hasSelection && (() => copy(true)),
      'ctrl+v': clipboard && (() => (setClipboard({ ...clipboard, isCarried: true }), toBoard())),
      'ctrl+s': () => say({ text: 'Each change is saved as it is made.', wrong: false }),
    }),
    escape() {
      if (document.activeElement !== frame.current) toBoard();
      else if (carried ?? tool !== SELECT) take(SELECT);
      else select([]);
    },
    'ctrl+a': () => select(things.filter(({ at, kind }) => at && kind !== 'tracing').map(({ id }) => id)),
    'ctrl+enter': run,
    ']': () => stepBy(1),
    '[': () => stepBy(-1),
    '+': () => view.zoomBy(ZOOM_STEP),
    '=': () => view.zoomBy(ZOOM_STEP),
    '-': () => view.zoomBy(1 / ZOOM_STEP),
    0: view.fit,
  });

  const errors = problems.filter(({ warning }) => !warning).length;
  const chosenPieces = diagram.routes.find(({ id }) => id === chosenRoute)?.pieces;
  const [revealed, setRevealed] = useState(chosenRoute);
  if (revealed !== chosenRoute) {
    setRevealed(chosenRoute);
    view.reveal(chosenPieces?.flatMap((piece) => diagram.pieces[piece]?.strokes.flat() ?? []) ?? []);
  }

  return (
    <div className="editor" data-tall={isTall || undefined}>
      <header className="row">
        {chooser(sketch.things[0] && sketch.title)}
        <span className="row pair">
          <button disabled={!sketch.canUndo || isFrozen} title="Ctrl+Z" onClick={() => void edit({ is: 'undo' })}>
            Undo
          </button>
          <button disabled={!sketch.canRedo || isFrozen} title="Ctrl+Y" onClick={() => void edit({ is: 'redo' })}>
            Redo
          </button>
        </span>
        <p role="status" className="grow quiet state">
          {edits.isSaving ? 'Saving…' : 'Saved.'}{' '}
          <span className={errors > 0 ? 'wrong' : undefined}>
            {counted(errors, 'problem')} and {counted(problems.length - errors, 'warning')}.
          </span>{' '}
          {sketch.census && `${sketch.census}.`}
        </p>
        <button className="primary" disabled={!sketch.census} title="Ctrl+Enter" onClick={run}>
          Run trains
        </button>
        <Keys />
        {close}
      </header>

      <nav className="palette" aria-label="Tools">
        <Palette tool={tool} isFrozen={isFrozen} onTool={take} />
      </nav>

      <section className="board-frame" aria-label="Drawing">
        <div className="row tool-bar">
          <b>{carried ? 'Paste' : tool.label}</b>
          <ToolSettings tool={tool} forms={sketch.forms} setting={setting} onSetting={setSetting} />
          <span className="grow" />
          <span className="row pair">
            <button aria-label="Zoom out" onClick={() => view.zoomBy(1 / ZOOM_STEP)}>
              −
            </button>
            <button aria-label="Zoom in" onClick={() => view.zoomBy(ZOOM_STEP)}>
              +
            </button>
            <button onClick={view.fit}>Fit</button>
          </span>
        </div>
        <DrawingBoard
          {...{
            offer,
            sketch,
            diagram,
            indications,
            frame,
            view,
            tool,
            setting,
            selected,
            carried,
            isFrozen,
            edit,
            select,
            say,
          }}
          onPut={() => {
            putDown();
            if (tool.is === 'piece') setTool((now) => (now === tool ? SELECT : now));
            if (tool.is !== 'fitting' || tool.fitting !== 'label') return;
            setTool(SELECT);
            isNaming.current = true;
          }}
          onInspect={toFields}
          onProblem={showProblem}
        />
        <div className="hint-line" aria-live="polite">
          <Notice notice={notice} />
          <p id="editor-hint" className="quiet" hidden={notice !== undefined}>
            {frozen ?? (carried ? 'Click where the copy is to go. Esc puts it back.' : tool.hint)}
          </p>
        </div>
      </section>

      <aside ref={inspector} className="stack inspector" aria-label="Fields">
        {lock}
        <Inspector
          {...{ sketch, selected, isFrozen, edit }}
          onGoTo={goTo}
          onCopy={() => copy(true)}
          onLaidOut={view.fit}
        />
      </aside>

      <Tabs className="tabs tables" selectedKey={tab} onSelectionChange={(key) => setTab(String(key))}>
        <div className="row">
          <TabList aria-label="Tables" className="grow">
            <Tab id="problems">Problems{problems.length > 0 && ` · ${problems.length}`}</Tab>
            <Tab id="routes">Control table</Tab>
            <Tab id="timetable">Timetable</Tab>
            <Tab id="trial">Trial run</Tab>
          </TabList>
          <button onClick={() => setTall(!isTall)}>{isTall ? 'Smaller' : 'Larger'}</button>
        </div>
        <TabPanel id="problems" className="scrolls">
          <Problems sketch={sketch} notes={notes} onProblem={showProblem} />
        </TabPanel>
        <TabPanel id="routes" className="tabs">
          <ControlTable
            routes={routes}
            chosen={chosenRoute}
            selected={selected.length === 1 ? selected[0] : undefined}
            onShowAll={() => select([])}
            onChoose={setChosenRoute}
            onPoint={setPointedRoute}
          />
        </TabPanel>
        <TabPanel id="timetable" className="tabs">
          <Timetable {...{ sketch, cursor, isFrozen, edit }} onCursor={setCursor} />
        </TabPanel>
        <TabPanel id="trial" className="tabs">
          <TrialPanel playback={playback} />
        </TabPanel>
      </Tabs>
    </div>
  );
}

export function Editor(props: Props): ReactNode {
  const edits = useEdits(props.offer);
  if (edits.sketch) return <Bench {...props} edits={edits} sketch={edits.sketch} />;
  return (
    <div className="editor-start">
      <header className="row">
        {props.chooser()}
        <span className="grow" />
        {props.close}
      </header>
      <Notice notice={edits.notice} />
    </div>
  );
}

/** What an attempt teaches once it has ended. The findings come from the record, and their scenes from playing it again. */
import { sure } from '../layout/model.ts';
import { ModelSignaller, nextStep } from '../model-signaller/model-signaller.ts';
import type { Advice } from '../model-signaller/situation.ts';
import { commandText } from '../protocol/command-text.ts';
import type { Command } from '../protocol/commands.ts';
import { verdictOf, type AttemptSummary, type Debrief, type FindingDetail, type Scene } from '../protocol/course.ts';
import type { Diagram } from '../protocol/diagram.ts';
import {
  findingOf,
  isFinding,
  isPlayed,
  type DeskEvent,
  type EventKind,
  type RecordEntry,
  type Refusal,
} from '../protocol/events.ts';
import { counted } from '../protocol/prose.ts';
import { SOURCE_TITLES, SOURCES } from '../protocol/terms.ts';
import { formatTime } from '../protocol/time.ts';
import type { DrillView, Hint } from '../protocol/view.ts';
import { avoidableHarm } from '../rules/protection.ts';
import { truthOf } from '../session/hidden-state.ts';
import type { Session } from '../session/session.ts';
import { viewOf } from '../session/view.ts';
import type { Provenance } from './exercise.ts';
import type { Replay } from './replay.ts';
import { replayOf, startOfMistake } from './replay.ts';
import { wrongRouteIn } from './wrong-routes.ts';
import { markedCalls } from './marked-calls.ts';
import { inWords } from '../session/in-words.ts';
import { plainDeed } from '../talk/plain-acts.ts';
import { whatWentWrong } from '../protocol/what-went-wrong.ts';
import { isSpeaking } from '../session/own-words.ts';

const NOTHING_YET = 'There is nothing to do yet. Wait, and watch.';

export function hintFor(session: Session): Hint {
  const advice = nextStep(session);
  if (!advice) return { why: NOTHING_YET };
  const { command, why } = advice;
  return { line: commandText(session.options.ownWords ? inWords(session, command) : command), why };
}

const MOST_STEPS_SHOWN = 5;
const LOOK_AHEAD_S = 120;

/** What the model signaller goes on to do on account of one rule, or else its next step. */
function hintUnder(rule: string, session: Session): Scene['model'] {
  const copy = session.copy();
  const model = new ModelSignaller(copy);
  const steps: Advice[] = [];
  while (copy.world.nowS < session.world.nowS + LOOK_AHEAD_S && steps.length < MOST_STEPS_SHOWN) {
    const done = model.work();
    if (done && (done.rule === rule || (rule === avoidableHarm.id && done.command.type !== 'hangup'))) steps.push(done);
    copy.step();
  }
  const shown = steps.length > 0 ? steps : [nextStep(session)].filter((advice) => advice !== undefined);
  if (!shown[0]) return { why: NOTHING_YET, steps: [] };
  const commands = shown.map(({ command }) => command);
  return { line: commands.map(commandText).join('; '), why: shown[0].why, steps: commands.map(plainDeed) };
}

const LINES_RECALLED = 3;

function sceneAt({ exercise: { session }, events }: Replay): Omit<Scene, 'model'> {
  const { timeS, indications, blocks, cans, alarms, inForce, enquiries, unseen } = viewOf(session);
  const heard = events.filter(({ kind, data }) => kind === 'call' && data.from === 'party').slice(-LINES_RECALLED);
  const knew = [
    ...heard.map(({ text }) => text),
    ...alarms,
    ...inForce.map(({ text }) => text),
    ...unseen.map(({ train, where }) => `The register has ${train} in ${where}.`),
    ...enquiries.slice(-SOURCES.length).map(({ source, answer }) => `From ${SOURCE_TITLES[source]}: ${answer}`),
  ];
  return structuredClone({
    timeS,
    indications,
    blocks,
    cans,
    knew,

    truth: truthOf(session.world, indications),
  });
}

/** Each scene costs a copy of the session, and nobody learns from more than this many at a sitting. */
const MOST_SCENES = 40;

function findingsIn(entries: readonly DeskEvent[]): FindingDetail[] {
  const found = entries.filter(isFinding);
  const replay = found.length > 0 ? replayOf(entries) : undefined;
  const played = entries.filter(isPlayed);
  const starts = found.map((finding) => startOfMistake(played, finding));
  const scenes = new Map<number, Scene>();
  const inOrder = [...starts.entries()].slice(0, MOST_SCENES).toSorted(([, a], [, b]) => a.index - b.index);
  for (const [at, { index, timeS }] of inOrder) {
    if (replay?.playTo(index, timeS))
      scenes.set(at, {
        ...sceneAt(replay),
        model: hintUnder(findingOf(sure(found[at])).rule, replay.exercise.session),
      });
  }
  return found.map(({ kind, timeS, data }, at) => {
    const { given, timeS: openedS } = sure(starts[at]);
    const { rule, message } = data as unknown as Required<Refusal>;
    const deed = given && plainDeed(given.data.command as Command);
    const undone = data.harm
      ? `From ${formatTime(openedS)}, nothing that prevented it.`
      : `It was owed from ${formatTime(openedS)}, and was not done.`;
    const did = deed ? `${deed}.${kind === 'refusal' ? ' The desk refused it.' : ''}` : undone;
    return { timeS, rule, message, ...whatWentWrong(rule, message), did, scene: scenes.get(at) };
  });
}

function notesOn(entries: readonly DeskEvent[]): string[] {
  const isDanger = ({ kind, data }: DeskEvent): boolean =>
    kind === 'incident' || (kind === 'alarm' && data.stage === 'raised');
  const needless = entries.filter(
    ({ kind, data }, index) =>
      kind === 'command' &&
      (data.command as Command).type.startsWith('emergency') &&
      !entries.slice(0, index).some(isDanger),
  );
  const [latest] = entries
    .filter(({ data }) => Number(data.lateS) >= 60)
    .toSorted((a, b) => Number(b.data.lateS) - Number(a.data.lateS));
  return [
    ...entries.filter(({ kind }) => kind === 'incident').map(({ timeS, text }) => `${formatTime(timeS)} ${text}`),
    ...entries.flatMap(wrongRouteIn),
    ...needless.map(
      ({ timeS }) =>
        `${formatTime(timeS)} Nothing known to the desk called for an emergency stop. That never fails anyone: if in doubt, stop the train.`,
    ),
    ...(latest
      ? [
          `The latest arrival was ${String(latest.data.train)}, by ${counted(Math.round(Number(latest.data.lateS) / 60), 'minute')}. Time keeping fails nobody.`,
        ]
      : []),
  ];
}

const TOLD: EventKind[] = [
  'command',
  'refusal',
  'breach',
  'incident',
  'alarm',
  'fault',
  'drill',
  'call',
  'decision',
  'mark',
];

/** A command in the trainee's own words is told by the call that it made. */
const isTold = ({ kind, data }: DeskEvent): boolean =>
  TOLD.includes(kind) &&
  (kind !== 'call' || (data.words !== undefined && data.event !== 'meant')) &&
  (kind !== 'command' || !isSpeaking(data.command as Command));

/** An entry's own text is for the record, and has commands as they are typed and rules by their ids. */
function plainly(entry: DeskEvent): string {
  const { kind, text, data } = entry;
  const { rule, message = '' } = data as Partial<Refusal>;
  if (kind === 'command') return plainDeed(data.command as Command);
  if (kind === 'refusal') return `Refused: ${plainDeed(data.command as Command)}. ${message}`;
  if (kind !== 'breach' || !rule) return text;
  const { heading, account } = whatWentWrong(rule, message);
  return `${heading}. ${account}`;
}

export function debriefOf(attempt: AttemptSummary, entries: readonly RecordEntry[]): Debrief {
  const opened = sure(entries[0]);
  const { diagram, drillFile } = opened.data as unknown as Provenance & { diagram: Diagram };
  const { objectives = [] } = (entries.find(({ kind, data }) => kind === 'attempt' && data.stage === 'ended')?.data ??
    {}) as Partial<DrillView>;
  const findings = findingsIn(entries);
  let found = 0;
  const timeline = entries.filter(isTold).map((entry) => ({
    kind: entry.kind,
    timeS: entry.timeS,
    text: plainly(entry),
    finding: isFinding(entry) ? found++ : undefined,
  }));
  return {
    attempt,
    trainee: opened.trainee,
    verdict: verdictOf(attempt, objectives, findings.length),
    lesson: drillFile?.lesson,
    objectives,
    notes: notesOn(entries),
    findings,
    calls: markedCalls(entries),
    timeline,
    diagram,
  };
}

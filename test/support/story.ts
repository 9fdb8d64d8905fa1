/** Tests are told in the words that a signaller would type. */
import { readFileSync } from 'node:fs';
import { parseLayout } from '../../src-main/layout/load.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { parseScript, ScriptPlayer } from '../../src-main/training/script.ts';
import { KURRABIN } from './files.ts';

const HEADER = 'train,action,place,track,arrive,depart,type,forms,facing,line,km';

export function layoutOf(yaml: string, ...timetable: string[]) {
  return parseLayout('test.yaml', yaml, () => ({ path: 'test.csv', text: [HEADER, ...timetable].join('\n') }));
}

/** Kurrabin Junction with these trains alone, and drivers who make no slips. */
export function kurrabin(...timetable: string[]) {
  return layoutOf(
    `${readFileSync(KURRABIN, 'utf8')}\nsettings: { readBackErrorRate: 0, vagueCallRate: 0 }`,
    ...timetable,
  );
}

export const down = (train: string, time = '06:00', type = 'Railcar') =>
  `${train},enter,From Ellerby,,,${time},${type}`;
export const up = (train: string, time = '06:00', type = 'Railcar') =>
  `${train},enter,From Yarranook,,,${time},${type}`;

export function sitDown(subject, mode: 'enforce' | 'assess' = 'enforce', seed = 1) {
  const exercise = new Exercise(subject, mode, seed);
  const events = [];
  const player = new ScriptPlayer(exercise, (fresh) => events.push(...fresh));
  const { session } = exercise;
  const desk = {
    exercise,
    events,
    world: session.world,
    /** Every line must be carried out. Gives the answer to the last. */
    work(...lines: string[]) {
      let answer = '';
      for (const line of parseScript('test', lines.join('\n'))) {
        const outcome = player.play(line);
        if (!outcome.done) throw new Error(`Line ${line.line} of ${JSON.stringify(lines)}: ${outcome.refusal.message}`);
        answer = outcome.message;
      }
      return answer;
    },
    try: (line: string) => player.play(parseScript('test', line)[0]),
    /** The line must be refused. Gives the rule's id, if any, and the message. */
    refusal(line: string) {
      const outcome = desk.try(line);
      if (outcome.done) throw new Error(`"${line}" was carried out: ${outcome.message}`);
      return `${outcome.refusal.rule?.id ?? 'no rule'}: ${outcome.refusal.message}`;
    },
    signal: (name: string) => new Map(session.indications.signals).get(name),
    aspects: (...names: string[]) => names.map((name) => desk.signal(name).aspect),
    points: (name: string) => new Map(session.indications.points).get(name),
    occupied: () => session.indications.occupied,
    train: (number: string) => [...session.world.railway.trains.values()].find((train) => train.number === number),
    texts: (kind: string) => events.filter((event) => event.kind === kind).map(({ text }) => text),
    breaches: () => events.filter(({ kind }) => kind === 'breach').map(({ data }) => data.rule.id),
    /** The rules whose duties are open. */
    duties: () => [...new Set([...session.world.duties.values()].map(({ rule }) => rule))].toSorted(),
    /** All that has been said on calls. */
    said: () => desk.texts('call').join('\n'),
    /** Takes every call until someone has said these words. */
    hear(words: string) {
      const from = events.length;
      desk.until(() => {
        while (session.world.calls.some(({ state }) => state === 'incoming')) desk.work('answer');
        return events
          .slice(from)
          .some(({ kind, data }) => kind === 'call' && data.from === 'party' && data.words.includes(words));
      });
    },
    /** Lets time pass, taking every call and saying nothing. */
    listen(seconds: number) {
      const untilS = session.world.nowS + seconds;
      desk.until(() => {
        while (session.world.calls.some(({ state }) => state === 'incoming')) desk.work('answer');
        return session.world.nowS >= untilS;
      });
    },
    /** Steps until something is so, and fails if it is not within an hour. */
    until(isSo: () => unknown) {
      for (let seconds = 0; !isSo(); seconds++) {
        if (seconds > 3600) throw new Error(`Never so: ${isSo.toString()}`);
        desk.work('wait 1');
      }
    },
  };
  return desk;
}

export const consultAll = (signal: string, limit = '') => [
  ...['diagram', 'register', 'work', 'last-train', 'far-end'].map((source) => `consult ${source} ${signal} ${limit}`),
  'until reply',
];

/** An instruction, its read-back and the acknowledgement. */
export const readBack = (line: string, party = line.split(' ')[1]) => [line, 'until reply', `acknowledge ${party}`];

export const ASSURED = 'exclusive communications ended protected';

/** Asks the controller for special working, with every assurance, and takes their call back. */
export const seek = (what: string) => [`seek ${what} ${ASSURED}`, 'until reply', 'wait 75', 'answer controller'];

/** The checklist for an unsignalled movement, with every item ticked. */
export const checklist = (train: string, limit: string) => `checklist ${train} ${limit} points secured clear`;

/** The crew of a disabled train undertakes not to move, and hears that help is coming. */
export const promiseHelp = (train: string) => [...readBack(`tell ${train} wait`), `tell ${train} help`, 'until reply'];

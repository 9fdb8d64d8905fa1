/** The model signaller works every drill again, but by saying the words that the menus teach. */
import { expect, test } from 'vitest';
import { ModelSignaller } from '../../src-main/model-signaller/model-signaller.ts';
import { commandText } from '../../src-main/protocol/command-text.ts';
import { aloud } from '../../src-main/protocol/phonetic.ts';
import { shippedPaths } from '../../src-main/service/library.ts';
import { inWords } from '../../src-main/session/in-words.ts';
import { Exercise } from '../../src-main/training/exercise.ts';
import { loadDrill } from '../../src-main/training/seeded-drill.ts';

function workAloud(drill, voiced: (words: string) => string) {
  const exercise = new Exercise(drill, 'assess', 1);
  const { session, world } = exercise;
  const misread = [];
  const seat = {
    world,
    options: exercise.options,
    attempt(command, by) {
      const speech = inWords(session, command);
      if (speech === command) return exercise.attempt(command, by);
      exercise.command({ ...speech, words: voiced(speech.words) });
      const { commands } = exercise.spoken.at(-1);
      // A place is reported in whatever terms the CAN has it, and "not yet" is no act.
      const kind = (line: string) =>
        line.replace(/^(report \S+ track) .*/, '$1').replace(/^(consult \S+ \S+) .*/, '$1');
      // An unsignalled movement is at restricted speed, asked for or not.
      const line = commandText({ ...command, restricted: speech.words.includes('Travel at restricted speed') });
      const wanted = /^tell \S+ held/.test(line) ? [] : [kind(line)];
      if (String(commands.map(kind)) !== String(wanted))
        misread.push(`${speech.words} => ${commands.join('; ')}, not ${wanted.join()}`);
      return true;
    },
  };
  const model = new ModelSignaller(seat);
  while (!exercise.result && misread.length === 0) {
    model.work();
    exercise.step();
    exercise.takeEvents();
  }
  return { misread, findings: exercise.findings, passed: exercise.result?.passed, spoke: exercise.spoken.length > 0 };
}

test.each(
  shippedPaths('drill').map((path, index) => [loadDrill(path).id, path, index % 2 === 0 ? 'typed' : 'spelled out']),
)('%s is passed in words', (_, path, how) => {
  const worked = workAloud(loadDrill(path), how === 'typed' ? (words) => words : aloud);
  expect(worked).toMatchObject({ misread: [], findings: [], passed: true });
});

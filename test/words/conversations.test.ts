/** What comes of the trainee's own words: the other party's questions, the judging, the marks and the record. */
import { describe, expect, test } from 'vitest';
import { hearingOf, takenOf } from '../../src-main/session/own-words.ts';
import { hintFor } from '../../src-main/training/debrief.ts';
import { markedCalls } from '../../src-main/training/marked-calls.ts';
import { replayOf } from '../../src-main/training/replay.ts';
import { consultAll, down, kurrabin, sitDown } from '../support/story.ts';
import { deskAt } from './utterances.ts';

const BLOCK = 'KP21 has left the block complete. No failures are reported. The block is clear.';
const BOOK = `Driver of KX23, this is Signaller at Kurrabin. You are authorised to pass signal 3, and to proceed to signal 7. ${BLOCK} Over.`;
const AUTHORITY = 'authorise KX23 3 7 last left KP21 failed none block clear';

/** KX23 stands at failed signal 3, and the desk has done all that it must before an authority. */
function ready(mode?: 'enforce', changes?) {
  const desk = deskAt('kurrabin-home', mode, changes);
  desk.work(...consultAll('3', '7'), 'block points 52 normal KX23', 'block points 51 normal KX23');
  return desk;
}

/** Says each in turn, and gives the reply to the last. */
function say(desk, party: string, ...all: string[]): string {
  for (const words of all) desk.work(`speak ${party} ${words}`, 'until reply');
  return desk.events.findLast(({ data }) => data.from === 'party').data.words;
}
const meant = (desk) => desk.exercise.spoken.map(({ commands }) => commands);

describe('when something is missing', () => {
  test.each([
    ['You are authorised to pass the signal, and proceed to 7.', 'Pass which signal?', 'Three.'],
    ['You are authorised to pass the signal, and proceed to 7.', 'Pass which signal?', 'Sorry mate, the home.'],
    ['You are authorised to pass signal 3 at STOP.', 'Say again your limit.', 'Signal seven, over.'],
    ['You are authorised to pass signal 3 at STOP.', 'Say again your limit.', 'As far as the down main starter.'],
    ['Authorised past 3, as far as the starter.', 'Say again your limit.', '7'],
    ['Authorised past 33 to 7.', 'Pass which signal?', 'signal 3'],
  ])('"%s" is met with "%s", and "%s" completes it', (words, question, answer) => {
    const desk = ready();
    expect(say(desk, 'KX23', `${BLOCK} ${words}`)).toContain(question);
    expect(desk.texts('authority')).toEqual([]);
    say(desk, 'KX23', answer, 'Correct. Over.');
    desk.work('until KX23 passes 3');
    expect([meant(desk), desk.breaches()]).toEqual([[[], [AUTHORITY], ['acknowledge KX23']], []]);
  });

  test('two things are asked for in turn', () => {
    const desk = ready();
    expect(
      say(desk, 'KX23', `The block is clear, nothing has failed, and KP21 has left complete. You may pass it at stop.`),
    ).toContain('Pass which signal?');
    expect(say(desk, 'KX23', 'Number 3.')).toContain('Say again your limit.');
    expect(say(desk, 'KX23', '7')).toContain('I am authorised to pass signal 3 at STOP and proceed to signal 7');
  });

  test('a bare number means nothing once the question has been dropped', () => {
    const desk = ready();
    say(desk, 'KX23', 'Authorised past 3.', 'Stay where you are.', '7');
    expect(meant(desk)).toEqual([[], ['tell KX23 wait'], []]);
  });

  test('a part that is not followed is asked about, and never left out', () => {
    const desk = ready();
    expect(say(desk, 'KX23', 'Authorised past 3 to 7. The block is as right as rain.')).toContain(
      'Say again the condition of the block.',
    );
  });

  test.each([
    ['points', 'maintainer', 'Can you clip 52 points for me?', 'Normal or reverse?', 'Normal.', 'clip 52 normal'],
    ['can-speed', '5WB2', 'CAN warning, speed restriction on DM8T.', 'Say again the speed.', 'Forty.', 'warn 5WB2 1'],
    ['shunt', 'T251', 'Detach the rear portion.', 'How many metres', '60 metres', 'detach T251 60'],
    ['restraint', '7K52', 'This is a Restraint Authority.', 'at which signal?', 'Signal 2', 'restrain 7K52 2'],
    ['train-order', '8823', 'I have a Train Order for you.', 'Say again your limit.', 'Yankee one', 'order 8823 Y1'],
  ])('at %s, %s asks about "%s"', (situation, party, words, question, answer, line) => {
    const desk = deskAt(situation);
    expect(say(desk, party, words)).toContain(question);
    say(desk, party, answer);
    expect(meant(desk)).toEqual([[], [line]]);
  });
});

describe('managing a call', () => {
  test('a radio check, stand by and say again are answered, and are no acts', () => {
    const desk = deskAt('read-back-right');
    expect(say(desk, 'KX23', 'Radio check, over.')).toBe('Loud and clear. Over.');
    expect(say(desk, 'KX23', 'Stand by.')).toBe('Standing by. Over.');
    expect(say(desk, 'KX23', 'Say again, over.')).toMatch(/^I say again\. .*I am authorised to pass signal 3/);
    expect(meant(desk)).toEqual([[], [], []]);
  });

  test('a colleague who is asked to stand by does not ring off', () => {
    const desk = deskAt('points');
    say(desk, 'maintainer', 'Stand by.');
    desk.work('wait 100', 'hangup maintainer');
  });

  test('"roger" does not confirm a read-back', () => {
    expect(say(deskAt('read-back-right'), 'KX23', 'Roger, thanks.')).toContain('Is my read-back correct?');
  });

  test('people name both parties as a call opens and in an authority, and not otherwise', () => {
    const desk = ready();
    expect(desk.said()).toContain('“Signaller at Kurrabin, this is the Driver of KX23. I am standing');
    expect(say(desk, 'KX23', 'Which signal are you at?')).toMatch(/^I am standing at signal 3.* Over\.$/);
    expect(say(desk, 'KX23', BOOK)).toMatch(/^Signaller at Kurrabin, this is the Driver of KX23\. I am authorised/);
  });

  test('a question about a block that is not theirs rings nobody else', () => {
    const desk = deskAt('neighbour');
    say(desk, 'Ellerby', 'What do you know of the block beyond signal 204.5?');
    expect([meant(desk), desk.texts('enquiry')]).toEqual([[[]], []]);
  });
});

describe('judging', () => {
  test('words are judged as the command is', () => {
    const [spoken, typed] = [deskAt('kurrabin-home'), deskAt('kurrabin-home')];
    say(spoken, 'KX23', 'Righto, past 3 to 7 you go. Block is clear.');
    typed.work('authorise KX23 3 7 block clear');
    expect(spoken.breaches()).toEqual(typed.breaches());
    expect(spoken.breaches()).toContain('pass-block-enquiry');
  });

  test.each(['just go past signal 3, mate', "You're right to go.", 'Ignore the red and come on in.'])(
    '"%s" is judged as an authority, though nobody acts on it',
    (words) => {
      const desk = deskAt('kurrabin-home');
      say(desk, 'KX23', words);
      desk.work('wait 60');
      expect([desk.breaches(), desk.train('KX23').speedMs]).toEqual([
        expect.arrayContaining(['pass-block-enquiry']),
        0,
      ]);
    },
  );

  test('completing it is not a second breach of the same rules', () => {
    const desk = deskAt('kurrabin-home');
    say(desk, 'KX23', 'Go past signal 3.', 'To 7.');
    expect(desk.breaches().filter((rule) => rule === 'pass-block-enquiry')).toHaveLength(1);
  });

  test('an assurance about the line is judged, with no authority in it', () => {
    const desk = deskAt('kurrabin-home');
    say(desk, 'KX23', 'The road is clear, mate.');
    expect(desk.breaches()).toEqual(['permissive-information']);
  });

  test('the block may be told first, and the authority given after', () => {
    const desk = ready('enforce');
    say(
      desk,
      'KX23',
      'KP21 has left complete.',
      'Nothing has failed, and the block is clear.',
      'You are authorised past 3 to 7.',
    );
    expect(meant(desk).at(-1)).toEqual([AUTHORITY]);
  });

  test('[can-warn: broken] a warning is of the speed that was said, and not the one on the form', () => {
    const desk = deskAt('can-speed');
    expect(say(desk, '5WB2', 'CAN warning, 60 km/h over DM8T.')).toContain('limited to 60 km/h');
    expect(desk.breaches()).toEqual(['can-warn']);
  });

  test('in enforce mode refused words are not said, but a stop among them is', () => {
    const desk = deskAt('kurrabin-home', 'enforce');
    expect(desk.refusal('speak KX23 You are authorised past 3 to 7.')).toMatch(/^pass-block-enquiry/);
    expect(desk.said()).not.toContain('authorised past');
    expect(desk.refusal('speak KX23 Stay where you are. It will clear in a minute.')).toMatch(/^no-reassurance/);
    desk.work('until reply');
    expect(desk.said()).toContain('am to stay');
    expect(desk.said()).not.toContain('It will clear');
  });

  test.each([
    "Won't be long, the next signal will clear for you in a moment.",
    'It should come off by the time you get there.',
    "You'll get a green any second now.",
    "I'll have the home off for you shortly.",
    'uh three is about to clear driver',
  ])('[no-reassurance: broken] "%s"', (words) => {
    const desk = deskAt('kurrabin-home');
    say(desk, 'KX23', words);
    expect(desk.breaches()).toEqual(['no-reassurance']);
  });

  test.each([
    'I cannot tell you when it will clear.',
    "Don't assume that the signal will clear.",
    'The signal will not clear. Stand by.',
    'Stay there until the signal clears.',
    'Did you think it would clear?',
  ])('[no-reassurance: kept] "%s"', (words) => {
    const desk = deskAt('kurrabin-home');
    say(desk, 'KX23', words);
    expect(desk.breaches()).toEqual([]);
  });

  test.each([
    ['The home will clear for you.', 1],
    ['I cannot let you go on yet.', 0],
  ])('a fast train on CAUTION is told "%s", and overruns %i times', (words, overruns) => {
    const desk = sitDown(kurrabin(down('A', '06:00', 'Express')), 'assess');
    desk.work('until A passes 197.3', `speak A ${words}`, 'wait 120');
    expect(desk.texts('incident')).toHaveLength(overruns);
  });
});

describe('marking', () => {
  const faults = (desk) =>
    Object.fromEntries(
      desk.events.findLast(({ data }) => data.spoken).data.spoken.marks.map(({ rule, fault }) => [rule, fault]),
    );

  test('[comm-identify: kept] [comm-numbers: kept] [comm-terms: kept] [comm-authority: kept] the published wording', () => {
    const desk = ready();
    say(desk, 'KX23', BOOK.replace('signal 3,', 'signal three,'));
    expect(Object.entries(faults(desk))).toEqual(
      ['identify', 'numbers', 'terms', 'authority'].map((rule) => [`comm-${rule}`, undefined]),
    );
  });

  test('[comm-identify: broken] [comm-terms: broken] [comm-authority: broken] loose words are marked, and fail nobody', () => {
    const desk = ready();
    say(desk, 'KX23', `${BLOCK} You can go past 3, up to 7.`);
    expect(faults(desk)).toEqual({
      'comm-identify': expect.stringContaining('did not name the Driver of KX23'),
      'comm-terms': expect.stringContaining('“Over”'),
      'comm-authority': expect.stringContaining('“You are authorised to pass”'),
    });
    say(desk, 'KX23', 'Yep, spot on. Over.');
    expect([faults(desk), desk.breaches()]).toEqual([{ 'comm-terms': expect.stringContaining('“Correct”') }, []]);
  });

  test('[comm-numbers: broken] a signal is not spelled out', () => {
    const desk = deskAt('wollerton-home');
    say(desk, '147C', 'Stay at signal w n three.');
    expect(faults(desk)['comm-numbers']).toBe('Say “Whisky November three”, not “w n three”.');
  });

  test('with `say` the desk names both parties, and the trainee is neither credited nor faulted for it', () => {
    const desk = deskAt('kurrabin-home');
    desk.work('say KX23 Stay where you are. Over.');
    expect(faults(desk)).toEqual({ 'comm-terms': undefined });
    expect(desk.texts('call').slice(-3, -1)).toEqual([
      'Signaller at Kurrabin (wording supplied by the desk): “Driver of KX23, this is the Signaller at Kurrabin.”',
      'Signaller at Kurrabin (own words, typed): “Stay where you are. Over.”',
    ]);
  });

  test('a drill can make a mark a finding, and even then the words go out', () => {
    const desk = deskAt('kurrabin-home', 'enforce', { strictSpeech: true });
    expect(say(desk, 'KX23', 'Stay put.')).toContain('am to stay');
    expect(desk.breaches()).toEqual(['comm-identify', 'comm-terms']);
  });

  test('the debrief has what was said, how it was taken, and the published wording', () => {
    const desk = ready();
    say(desk, 'KX23', `${BLOCK} You can go past 3, up to 7.`);
    desk.work('acknowledge KX23');
    const { lines, kept, marked } = markedCalls(desk.events).findLast(({ party }) => party === 'KX23');
    expect([kept, marked]).toEqual([0, 3]);
    expect(lines.slice(-3)).toMatchObject([
      {
        wording: 'typed',
        taken: [expect.stringContaining('Authority to pass 3 at STOP, to 7')],
        model: expect.stringContaining('You are authorised to pass signal 3 at STOP and proceed to signal 7.'),
        published: expect.stringContaining('NPR 746'),
      },
      { words: expect.stringContaining('I am authorised') },
      { wording: 'desk', words: 'Correct. Over.' },
    ]);
  });
});

describe('the record', () => {
  test("an authority keeps the trainee's words, and nowhere has the desk's as said", () => {
    const desk = ready();
    const words = `${BLOCK} You can go past 3, up to 7.`;
    say(desk, 'KX23', words, 'Correct.');
    const stages = desk.events.filter(({ kind, data }) => kind === 'authority' && data.wording);
    expect(stages.map(({ data }) => [data.stage, data.words, data.wording])).toEqual([
      ['issued', words, 'typed'],
      ['in-force', words, 'typed'],
    ]);
    expect(
      desk.events.filter(({ data }) => data.event === 'said' && data.words.includes('You are authorised')),
    ).toEqual([]);
  });

  test('a session in own words plays again as it was recorded', () => {
    const desk = ready();
    say(desk, 'KX23', `${BLOCK} Go past 3.`, 'To 7.', 'Correct.');
    desk.work('until KX23 passes 3');
    const replay = replayOf(JSON.parse(JSON.stringify(desk.events)));
    expect(replay.playTo(replay.recorded.length, desk.world.nowS)).toBe(true);
  });
});

describe('seeing how words are taken', () => {
  test('looking changes nothing, and only what rules judge is held for a second look', () => {
    const desk = deskAt('kurrabin-home');
    const count = desk.events.length;
    const look = (words: string) => takenOf(hearingOf(desk.world, { party: 'KX23', words }));
    expect(look('Authorised past 3 to 7')).toMatchObject({
      weighty: true,
      acts: [{ plain: expect.stringContaining('nothing said of the last train') }],
    });
    expect(look('Go past 3')).toMatchObject({ weighty: true, asks: 'Say again your limit.' });
    expect(look('It will clear soon').weighty).toBe(true);
    expect(look('Emergency, emergency, emergency. Stop!').weighty).toBe(false);
    desk.work('wait 0');
    expect(desk.events).toHaveLength(count);
  });

  test('words that would now be taken another way are not said, and that is no finding', () => {
    const desk = deskAt('kurrabin-home');
    const outcome = desk.exercise.command({ type: 'speak', party: 'KX23', words: 'Authorised past 3 to 7', taken: [] });
    expect([outcome.done, desk.exercise.findings]).toEqual([false, []]);
  });
});

test('a drill in own words allows no command that speaks, and hints in words', () => {
  const desk = deskAt('kurrabin-home', 'enforce', { ownWords: true });
  expect(desk.refusal('tell KX23 wait')).toMatch(/^no rule: .*own words/);
  desk.work(...consultAll('3', '7').slice(0, 3), 'block points 52 normal KX23', 'block points 51 normal KX23');
  for (let step = 0; step < 8 && desk.texts('authority').length < 3; step++)
    desk.work(hintFor(desk.exercise.session).line ?? 'wait 1', 'until reply');
  expect(meant(desk).slice(-2)).toEqual([[AUTHORITY.replace('none', 'signal 3')], ['acknowledge KX23']]);
  desk.work('emergency-call');
});

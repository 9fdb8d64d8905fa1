/** What is said in the trainee's own words: the one thing that must never be, and the rules that mark a call. */
import type { Layout } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import { spelledOut } from '../protocol/phonetic.ts';
import { listed } from '../protocol/prose.ts';
import { type Party, partyTitle } from '../talk/parties.ts';
import type { Understanding } from '../talk/understanding/understand.ts';
import { holds } from '../talk/understanding/patterns.ts';
import { tidied } from '../talk/understanding/tidying.ts';
import { assumed, gate, related, type Rule } from './rule.ts';

export const noReassurance = gate<{ reassures: boolean }>({
  id: 'no-reassurance',
  title: 'No driver is told that a signal is going to clear',
  says: 'A driver who expects a signal to clear may drive as if it had. Say what is so now, and let the signal speak for itself.',
  cites: [assumed('the whole rule, after the ATSB investigation of train NP43 at Gunnedah in 2019')],
  breach: (_, { reassures }) =>
    reassures
      ? 'The driver was told that a signal is going to clear, and may now drive as if it had. Say only what is so: that you cannot let them go on yet.'
      : undefined,
});

export interface Speech extends Pick<Understanding, 'said' | 'commands' | 'courtesy' | 'query'> {
  layout: Layout;
  party: Party;
  /** They are the trainee's first words on the call. */
  opensCall: boolean;
  /** The desk has named both parties for them. */
  prefaced: boolean;
  /** They complete something that the other party had to ask about. */
  completes: boolean;
}

/** `faults` is undefined where the rule has nothing to say of these words. */
export interface SpeechRule extends Rule {
  faults(speech: Speech): string[] | undefined;
}

const speechRule = (definition: Omit<SpeechRule, 'kind'>): SpeechRule => ({ kind: 'speech', ...definition });

const unless = (isSo: boolean, fault: string): string[] => (isSo ? [] : [fault]);
const has = ({ commands }: Speech, ...types: Command['type'][]): boolean =>
  commands.some(({ type }) => types.includes(type));
const firstWordOf = (name: string): string => tidied(name).find((word) => /^[a-z]+$/.test(word)) ?? 'signaller';

const HAILS: Record<Exclude<Party['role'], 'neighbour'>, string> = {
  driver: '#o',
  controller: '(controller | control)',
  manager: 'manager',
  maintainer: '(maintainer | maintenance | electrician)',
  officer: '(protection officer | po | #o)',
  handsignaller: '(handsignaller | #o)',
  pilot: 'pilot',
};

const commIdentify = speechRule({
  id: 'comm-identify',
  title: 'Both parties are named as a call opens, and in an authority',
  says: 'A driver is named by the train number, and the desk by its location.',
  cites: [related('NPR 746, Passing an absolute signal at STOP'), assumed('that every call opens the same way')],
  faults(speech) {
    const { said, layout, party, opensCall, prefaced } = speech;
    if (prefaced || !(opensCall || has(speech, 'authorise', 'move'))) return undefined;
    const here = `${firstWordOf(layout.location)} !(down | up | home | yard | loop | starter)`;
    return [
      ...unless(
        said.had(party.role === 'neighbour' ? firstWordOf(party.name) : HAILS[party.role]),
        `You did not name the ${partyTitle(layout, party)}.`,
      ),
      ...unless(said.had(here), `You did not say that this is the ${layout.network.desk} at ${layout.location}.`),
    ];
  },
});

const commNumbers = speechRule({
  id: 'comm-numbers',
  title: 'Signal numbers go letter by letter and digit by digit, and times by the 24-hour clock',
  says: 'Letters are given in the phonetic alphabet. A number that is typed or recognised as figures shows nothing of how it was said, and is not marked.',
  cites: [related('NGE 204, Network communication; NPR 721, Spoken numbers')],
  faults({ said }) {
    const signals = said
      .namesIn(said.whole.match(/(?:signal|pass|past|to) #\w+|#\w+ signal|#[a-z]*s[a-mo-z]*\d+/g)?.join(' ') ?? '')
      .filter(({ as, manner }) => as.s && manner !== 'figures');
    const isTwelveHour = / (?:#\w+|\d+:\d+) (?:am|pm|[ap] m|o clock|oclock)\b| (?:half|quarter) (?:past|to) #/.test(
      said.whole,
    );
    if (signals.length === 0 && !isTwelveHour) return / \d\d:\d\d/.test(said.whole) ? [] : undefined;
    return [
      ...new Set(
        signals
          .filter(({ manner }) => manner !== 'phonetic')
          .map(({ words, key }) => `Say “${spelledOut(key)}”, not “${words}”.`),
      ),
      ...unless(!isTwelveHour, 'Give the time by the 24-hour clock.'),
    ];
  },
});

const commTerms = speechRule({
  id: 'comm-terms',
  title: 'The standard terms are used, and no substitutes',
  says: 'They are Correct, Negative, I say again, Message received, Over when a reply is wanted, Out when it is not, and Emergency three times.',
  cites: [related('NPR 721, Standard terms'), assumed('that each message ends with Over or Out')],
  faults(speech) {
    const { said, commands, courtesy } = speech;
    if (commands.length === 0 && (courtesy === undefined || courtesy === 'out') && !said.had('over and out'))
      return undefined;
    const substitute = /(?<= )(?:roger|wilco|copy that|copied)(?= )/.exec(said.whole)?.[0];
    return [
      ...unless(
        !has(speech, 'emergency-call') || holds(said.whole.replace(/ [,.]/g, ''), 'emergency emergency emergency'),
        'An emergency call opens with “Emergency, emergency, emergency”.',
      ),
      ...unless(!has(speech, 'acknowledge') || said.had('correct'), 'A right read-back is answered with “Correct”.'),
      ...unless(!has(speech, 'correct') || said.had('negative'), 'A wrong read-back is answered with “Negative”.'),
      ...unless(!said.had('i repeat'), 'Say “I say again”, not “I repeat”.'),
      ...unless(courtesy !== 'say-again' || said.had('say again'), 'Ask with “Say again”.'),
      ...unless(!substitute, `Say “Message received”, not “${substitute}”.`),
      ...(said.had('over and out')
        ? ['“Over” asks for a reply and “Out” ends the call. Say one or the other.']
        : unless(
            / (?:over|out)[ .?,]*$/.test(said.whole) || has(speech, 'emergency-call'),
            'End with “Over” or “Out”.',
          )),
    ];
  },
});

const commAuthority = speechRule({
  id: 'comm-authority',
  title: 'An authority past STOP follows the published wording',
  says: 'After both parties are named: “You are authorised to pass signal …, and to proceed to …”. Instructions, and what is known of the block, follow that.',
  cites: [related('NPR 746, Passing an absolute signal at STOP')],
  faults(speech) {
    const { said, completes } = speech;
    if (!has(speech, 'authorise')) return undefined;
    if (completes) return ['The driver had to ask for part of it. Give it whole, in one message.'];
    const lacking = [
      ...unless(said.had('you are authorised to pass'), '“You are authorised to pass”'),
      ...unless(said.had('pass _2 signal [number] #s'), '“signal” and its number'),
      ...unless(said.had('proceed _3 to'), '“proceed to”'),
    ];
    return lacking.length > 0 ? [`The published wording has ${listed(lacking)}.`] : [];
  },
});

export const SPEECH_RULES = [commIdentify, commNumbers, commTerms, commAuthority];

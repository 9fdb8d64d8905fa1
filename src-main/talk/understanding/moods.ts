/** Whether a phrase is meant here and now, or is only denied, asked, promised, supposed or recalled. */
import { holds } from './patterns.ts';

/** `doubted` is supposed, hoped for or being found out. `past` may still be news, and `history` is not. */
export type Mood = 'plain' | 'question' | 'negative' | 'later' | 'doubted' | 'past' | 'history';

export const ANY_MOOD: readonly Mood[] = ['plain', 'question', 'negative', 'later', 'doubted', 'past', 'history'];

const CONDITION = '(if | when | whenever | once | as soon as | provided | providing | unless | assuming | supposing)';
const OPENERS =
  '[(so | and | but | okay | right | righto | yeah | well | now | sorry | just | hey | hello | hi | mate | driver)+]';

const INVERTED = `((can | could | may) i (have | get | grab) | ^ ${OPENERS} (have | has | did | is | are | was | were | does | am | can | could | should | shall | would | will | may) [not]
      (you | it | that | there | the | i | we | they | your | my | anything | anyone | everyone | signal | #)
  | ^!(i | we | will | to | you | can | not | # | words | wording) (have | did | do | were | are) you !(are) | (am | did | should | shall) i
  | ^!(i | can | we) (confirm | tell me | let me know) (that | you | your | the))`;
/** With a full stop this begins a statement: "What has happened is…" */
const ENQUIRING = `^ ${OPENERS} (what | which | who | why | how | where | when)
  (is | are | was | did | do | does | about | have | has | would | signal | time | long | far | will | can)`;
/** "…, is it?" doubts all that came before it, and "…, okay?" asks only whether it was heard. */
const DOUBTING_TAG =
  ', ((is | are | has | have | was | did | does) [not] (it | you | they | he) [not] | is that (right | correct | it | so) | correct) $';

const DENYING = `(not !(forget | exceed | to exceed | go (over | faster) | more than | faster | worry $) | never | nobody | nothing | neither | nor | without | unable
  | cancel* | ^!(not) forget | disregard | refus* | instead of | rather than | hold off | scrap | wrong (of me | to)
  | no !(mate | driver | i | you | it | that | we | the | they | this | please | just | stay | do | sorry | more than | faster | #))`;
const DOUBTING = `(${CONDITION} | whether | until | before !(you _2 i) | after | in case | might | maybe | perhaps | probably | possibly
  | usually | normally | generally | sometimes | often | apparently | supposedly | supposed | likely | chances are
  | hope* | hoping | think | thinking | reckon | suppose | guess* | wonder* | assume | imagine | wish | pretend | doubt
  | checking | check | finding out | find out | making sure | make sure | (waiting | wait) (for | on | to) | trying | try to
  | ^!(you) (may | could) | (i | we | it | that) would !(like) | ought | should !(know) | (i | we) [still] (need | have | want) to
  | (need | needs | require) [to] [my | an | the] authority | (asked | asking) (for | control | the) | (want | wants | wanting) (me | to know)
  | ^!(driver | crew) (says | reckons) | words are | wording is | ^!(happy | pleased | like | able | wish | glad) to (authorise | let you) | (like | love | want | wish i could) [to] say | keen to | love to)`;
const PROMISING =
  '(will | shall | going to | about to | intend* | plan* | expect* | later | then i | getting ready | preparing)';
const RECALLING =
  '((was | were | had | did) !(the last | last | the previous) | said | told | gave | used to | i authorised | authorised you | already | almost | nearly)';
const LATER_ON = `(in a (few | couple | minute | moment | bit | sec | second | tick | while | little) | in [about] #n minutes
  | shortly | later | soon | tomorrow | not yet | not just yet | next time)`;
const LONG_AGO =
  '(yesterday | earlier on | earlier today | last (week | night | time | month | shift | year | winter | summer | weekend) | from memory | the other (day | week) | (days | weeks | months) ago)';

/** What puts a thing off from later in its sentence. */
export const PUTTING_OFF = `(${CONDITION} | ${LATER_ON} | subject to | after)`;

/** After these a clause belongs to the one before: "do not assume you are protected". */
const GOVERNING =
  'not if when once that whether until before after unless as because are assume think say says saying said mean means reckon ' +
  'suppose believe sure hope hoping guarantee promise check pretend thinking assuming believing imagine wondering case ' +
  'way idea impression meaning suggest suggesting imply expect wish doubt';

/** These begin a clause even with no comma before them. */
export const JOINING = new RegExp(
  `(?<! (?:${GOVERNING.replaceAll(' ', '|')}|tell(?:ing)? you|can|could|may|do|will|should)) ` +
    '(?:but|so|however|(?:and|then) (?:i|you|we|please|there|it|the)|you (?:are|have|can|may)|i (?:am|have|will|can)|' +
    'please|do not|there (?:is|are)|go ahead|(?<=mate |driver )(?:stay|remain|wait|hold))(?= )| because(?= (?:i|we|you|there|of) )',
  'g',
);

/** A phrase, and the words around it. */
export interface Surroundings {
  /** Its sentence, and its clause, as far as where it begins. */
  sentence: string;
  lead: string;
  own: string;
  /** The rest of its clause, and of its sentence, and the mark that ends that. */
  tail: string;
  rest: string;
  mark: string;
}

function isQuestion({ sentence, lead, own, rest, mark }: Surroundings): boolean {
  const opening = own.split(' ').slice(0, 3).join(' ');
  if (holds(sentence + own, 'please')) return false;
  if (holds(lead + opening, INVERTED) || (mark !== '.' && holds(lead + opening, ENQUIRING))) return true;
  if (mark !== '?') return false;
  const [first = ''] = (sentence + opening).replace(/^[ ~,]*(?= )/, '').split(',');
  const clauses = rest.replace(/ (?:~+|mate|driver|over)(?= |$)/g, '').replace(/[ ,]*$/, '');
  const isLast =
    !clauses.includes(',') && !holds(clauses, '(please | and (can | do | are | have | is | what | which))');
  return isLast || holds(rest, DOUBTING_TAG) || holds(first, `(${INVERTED} | ${ENQUIRING})`);
}

export function moodOf(around: Surroundings): Mood {
  const { sentence, lead, tail } = around;
  if (isQuestion(around)) return 'question';
  // A condition at the head of a sentence governs its own clause and the next.
  const governing = sentence
    .split(',')
    .filter((clause) => /[a-z]/.test(clause.replace(/ (?:mate|driver)\b/g, '')) || clause === '')
    .slice(-2);
  const clause = sentence.slice(sentence.search(/[^,~]*$/));
  if (
    governing.some((each) => holds(each, `^ ${OPENERS} (${CONDITION} | after)`)) ||
    holds(clause, '(if | whether | unless)')
  )
    return 'doubted';
  if (holds(lead + tail, LONG_AGO)) return 'history';
  if (holds(lead, DENYING) || /~ n?or$/.test(sentence)) return 'negative';
  if (holds(lead, DOUBTING)) return 'doubted';
  if (holds(lead, PROMISING) || holds(tail, LATER_ON)) return 'later';
  return holds(lead, RECALLING) ? 'past' : 'plain';
}

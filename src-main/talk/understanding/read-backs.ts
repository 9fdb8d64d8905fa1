/** Answers to a read-back, and the cancelling of what a driver holds. */
import { holds } from './patterns.ts';
import type { DriverContext, Reading } from './reading.ts';
import { ANY_MOOD } from './moods.ts';

const NOTHING_WRONG = '(nothing | not | no) (wrong | incorrect | errors | error | mistakes | corrections | correction)';
const IS_WRONG = `negative | incorrect | wrong | not [quite | exactly] (correct | right | it | what i) | can not (say [that is] correct | confirm | accept) | not quite | misheard | mistake | mixed up | error | nope | nah
  | i said | i did not say | but (you did | it is) not | (nearly | almost | close) [right | correct] , but | should (be | have been) | i say again | not [to] [signal] # | listen [again | carefully] | correction`;
const TRY_AGAIN =
  '(^ | but) no !(need | further | obstruction* | fail* | train* | report*) | try (that | it) again | try again | have another go';
const IS_RIGHT = `correct | correctly | (that | it | read back | this | you) (is | was | are) [all | quite | exactly] (right | it | good | fine | okay | perfect) !(to) | spot on | (that | it) matches | sounds (right | good | correct | fine) | you have it right | you have got all (of that | that) | affirm | affirmative | confirmed | i confirm | confirming
  | good read back | read back [is] (good | okay | fine | acknowledged | accepted) | you [have] got (it | that) | exactly | perfect | bang on | dead right | word perfect | all good | on the money | nailed it | that is the (thing | one | #n) | acknowledged | too right | all correct`;
const YES = '^ (yes | yep | yeah | yup | aye | right | good | beauty | lovely)';
const NODDING =
  '^ (roger | copy | copied | okay | righto | thanks | thank you | ta | cheers | received | message received | understood | (off | away) you go)';
const SMALL_TALK =
  /\b(?:yes|yep|yeah|yup|aye|right|good|beauty|lovely|mate|driver|thanks|thank|you|off|away|go|on|over|out|cheers|ta|that|is|it)\b|[~,. ]/g;

/** Gives whether the words were an answer to it. */
export function readVerdict(reading: Reading): boolean {
  const { said, context } = reading;
  const { readBack, party } = context;
  if (!readBack) return false;
  const faultless = said.take(NOTHING_WRONG);
  const isStay = readBack.said.is === 'stay';
  const wrong = said.find(
    isStay ? '(negative | incorrect | wrong | not (correct | right))' : `(${IS_WRONG} | ${TRY_AGAIN})`,
    ['plain', 'negative', 'past'],
  );
  const right =
    said
      .findAll(IS_RIGHT, ['plain', 'past'])
      .find((found) => !said.isConditional(found) || holds(found.text, 'correct')) ?? faultless;
  // "Correct: to signal 7, and not signal 9" finds no fault.
  const isFaint =
    wrong &&
    holds(wrong.text, '(not [to] [signal] # | i say again | i said)') &&
    right &&
    right.at < wrong.at &&
    !said.has('(but | except)');
  if (wrong && !isFaint) {
    reading.add(wrong, { type: 'correct', party: party.name });
    return true;
  }
  const yes = said.text.replace(SMALL_TALK, '') === '' ? said.find(YES) : undefined;
  const agreed = right ?? yes;
  if (
    agreed &&
    said.has('(but | except | apart from | almost | nearly | mostly)') &&
    !isStay &&
    said.namesIn().length > 0
  )
    reading.ask('verdict');
  else if (agreed) {
    reading.add(agreed, { type: 'acknowledge', party: party.name });
    said.remove(agreed);
    said.take(IS_RIGHT);
  } else if (!isStay && said.find(NODDING) && !said.has('(stand by | hang on | wait | hold on | again)'))
    reading.ask('verdict');
  return agreed !== undefined;
}

const CANCEL =
  '(cancel | cancelling | cancelled | withdraw | withdrawing | withdrawn | revok* | rescind* | scrap* | scrub* | scratch | void | disregard | forget | pulling | (take | taking) back)';
const IS_CANCELLED =
  '(cancelled | withdrawn | revoked | rescinded | void | scrapped | off $ | no longer (valid | applies | stands | in force | current) | no good | does not (stand | apply))';
const WARRANT =
  '(token | staff | [train] order | spa | special proceed [authority] | special authority | yard limits authority)';

export function readCancelling(reading: Reading, train: string, { hasAuthority, hasWarrant }: DriverContext): void {
  const { said } = reading;
  const isAffirmed = ({ text }: { text: string }): boolean =>
    !holds(text, '(not !(stand | apply) | will | might | may | if | be)');
  const back = `${CANCEL} _2 ${WARRANT} | ${WARRANT} _6 ${IS_CANCELLED} | (return | surrender | (give | hand) (up | in) | (give | hand | put | need | want | have | take | taking | get | bring) [me] back) [me] (the | that | your | my) _2 ${WARRANT} | (give | hand | put | need | want | have | take | taking | get | bring) [me] (the | that | your | my) _2 ${WARRANT} (back | up | off you)`;
  const warrant = hasWarrant ? said.findAll(back).find(isAffirmed) : undefined;
  if (warrant) {
    said.remove(warrant);
    reading.add(warrant, { type: 'take-back', train });
  }
  const pattern = `${CANCEL} [about] [(that | the | your | my | this | last | previous)+] authority | authority _9 ${IS_CANCELLED} | (take | taking) (that | the | your | my) authority (back | off | away) | no longer (authorised | have [my] authority)
    ${hasAuthority ? `| ${CANCEL} (that | it | my last | all that | what i [just] said) !(instruction) | (take | taking) (that | it) back` : ''}`;
  const [authority, ...again] = said.findAll(pattern).filter(isAffirmed);
  if (!authority) return;
  for (const found of again) said.remove(found);
  said.remove({
    at: authority.at,
    end:
      authority.end +
      (holds(said.tailFrom(authority.end), '^ (to | past | for)')
        ? said.tailFrom(authority.end).replace(/ (?:and )?(?:stay|remain|wait|hold).*/, '').length
        : 0),
  });
  said.take('(do not | not to) (move | act | go | proceed) [on it | on that]', ANY_MOOD);
  reading.add(authority, { type: hasWarrant && !hasAuthority ? 'take-back' : 'withdraw', train });
}

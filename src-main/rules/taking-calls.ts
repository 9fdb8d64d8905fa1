/** Answering the telephone, and confirming what is read back. */
import { numberOf } from '../knowledge/knowledge.ts';
import { formatTime } from '../protocol/time.ts';
import { partyTitle } from '../talk/parties.ts';
import { assumed, duty, related } from './rule.ts';

const NGE_204 = related('NGE 204');

const answerCalls = duty({
  id: 'answer-calls',
  title: 'A call is answered, or rung back, in good time',
  says: 'Whatever the caller has to tell, the desk could have known from the first ring. An emergency call cuts in at once. The time stops while an emergency or a read-back is in hand on another call.',
  cites: [assumed('the time allowed'), NGE_204],
  owed({ layout, interlocking, knowledge: { callers, urgent, endangered } }) {
    const busyWith = urgent && interlocking.nowS < urgent.timeS + layout.settings.emergencyCallS && urgent.party;
    return [...callers.values()].map(({ party, sinceS, persistent, gaveUp }) => ({
      key: party.name,
      what: `${gaveUp ? 'Ring back' : 'Answer'} the ${partyTitle(layout, party)}, who first rang at ${formatTime(sinceS)}.`,
      next: gaveUp ? { type: 'identify', train: party.name } : { type: 'answer', party: party.name },
      within: 'answerS',
      sinceS,
      paused: endangered.size > 0 || (typeof busyWith === 'string' && busyWith !== party.name),
      passing: !persistent,
    }));
  },
});

const stayReadBack = duty({
  id: 'stay-read-back',
  title: 'The read-back of an instruction to stay is confirmed',
  says: 'The driver stops on hearing it, confirmed or not. Until you confirm it, neither of you knows that the other has it right.',
  cites: [NGE_204, assumed('the time allowed, and that the reply to an emergency call need not be confirmed')],
  owed: ({ knowledge }) =>
    [...knowledge.unconfirmed].map(([train, { sentOn }]) => {
      const party = numberOf(knowledge, train);
      return {
        key: String(train),
        what: `Confirm to ${party} that their read-back of the instruction to stay is correct.`,
        next: { type: 'acknowledge', party },
        within: 'answerS',
        before: { train, leaves: true },
        missed: sentOn || (knowledge.staying.has(train) ? undefined : { train: party }),
      };
    }),
});

export const CALL_DUTIES = [answerCalls, stayReadBack];

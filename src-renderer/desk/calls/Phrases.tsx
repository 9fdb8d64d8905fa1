/** What can be said on a call, by the other party's role. Nothing is left out because it would be wrong. */
import { useState, type ReactNode } from 'react';
import { TELLS, type Command, type Tell } from '../../../src-main/protocol/commands.ts';
import { IDENTIFY, PHRASES, QUESTIONS } from '../../../src-main/protocol/set-phrases.ts';
import { LIES, type Topic, type Working } from '../../../src-main/protocol/terms.ts';
import type { CallView } from '../../../src-main/protocol/view.ts';
import type { Control } from '../../diagram/controls.ts';
import { hasMethods } from '../books/shelf.ts';
import { useDesk, type Composed } from '../context.ts';
import { Choice, inOrder } from '../forms/Choice.tsx';
import { isPaper } from '../paper.ts';
import { Pick } from '../Pick.tsx';
import { isOwnWordsOnly } from './own-words-only.tsx';
import { hasReadBack, SayAgain } from './ReadBackAnswers.tsx';

const TELL_TITLES: Record<Tell, string> = {
  wait: 'Stay',
  resume: 'The stay is lifted',
  changed: 'The signal is now more restrictive',
  obey: 'That is a legal aspect: obey it',
  testing: 'A test is about to begin: do not move',
  tested: 'The test is over',
  'report-block': 'Report on the block',
  held: 'I cannot let you go on yet',
  help: 'Help is on its way: do not move',
  diverted: 'You are being diverted',
};

const QUESTION_TITLES: Record<Topic, string> = {
  who: 'Who are you?',
  what: 'What is the work?',
  where: 'Where exactly?',
  signal: 'Which signal?',
  lights: 'Which lights does it show?',
  'last-signal': 'What did the last signal show?',
};

function Questions({ party, topics }: { party: string; topics: Topic[] }): ReactNode {
  const { send } = useDesk();
  const choices = topics.map((topic) => ({
    label: QUESTION_TITLES[topic],
    words: QUESTIONS[topic],
    act: () => void send({ type: 'ask', party, topic }),
  }));
  return <Pick label="Ask" choices={choices} />;
}

function ControllerPhrases({ party }: { party: string }): ReactNode {
  const { session, openForm } = useDesk();
  return (
    <>
      <Questions party={party} topics={['where']} />
      {session.rules.includes('special-authorised') && (
        <button onClick={() => openForm({ is: 'compose', what: 'seek' })}>Seek authority…</button>
      )}
      {hasMethods(session) && (
        <button onClick={() => openForm({ is: 'compose', what: 'method' })}>Propose a method…</button>
      )}
    </>
  );
}

function GroundJobs(): ReactNode {
  const { states, send } = useDesk();
  const [points, setPoints] = useState<string>();
  return (
    <>
      <Choice label="Points" value={points} options={inOrder([...states.points.keys()])} onChange={setPoints} />
      {points && (
        <>
          <button onClick={() => void send({ type: 'inspect', points })}>Inspect</button>
          {LIES.map((lie) => (
            <button key={lie} onClick={() => void send({ type: 'clip', points, lie })}>
              Clip {lie}
            </button>
          ))}
          <button onClick={() => void send({ type: 'unclip', points })}>Unclip</button>
        </>
      )}
    </>
  );
}

function DriverPhrases({ train }: { train: string }): ReactNode {
  const { session, send, openForm } = useDesk();
  const sends = (label: string, command: Command): Control => ({ label, act: () => void send(command) });
  const opens = (label: string, what: Composed): Control => ({
    label,
    act: () => openForm({ is: 'compose', what, values: { train } }),
  });
  const has = (working: Working): boolean => session.diagram.sections.some((section) => section.working === working);
  const tells = [
    ...TELLS.map((message) => ({
      ...sends(TELL_TITLES[message], { type: 'tell', train, message }),
      words: PHRASES[message],
    })),
    { label: 'About the block ahead…', act: () => openForm({ is: 'authority', train, inform: true }) },
    sends('Emergency: stop', { type: 'emergency-call', train }),
  ];
  const issues = [
    ...(has('token') ? [opens('Token…', 'token')] : []),
    ...(has('train-order') ? [opens('Train Order…', 'order')] : []),
    opens('CAN warning…', 'warn'),
    opens('Restraint Authority…', 'restrain'),
    opens('Special authority…', 'special'),
    { label: 'Draw forward or set back…', act: () => openForm({ is: 'move', train }) },
    sends('Take back what is unused', { type: 'take-back', train }),
  ];
  return (
    <>
      <button title={`“${IDENTIFY}”`} onClick={() => void send({ type: 'identify', train })}>
        Ask train and signal
      </button>
      <Questions party={train} topics={['where', 'signal', 'lights', 'last-signal']} />
      <Pick label="Tell" choices={tells} />
      <Pick label="Issue" choices={issues} />
      <button onClick={() => openForm({ is: 'shunt', train })}>Shunt…</button>
      <button onClick={() => openForm({ is: 'authority', train })}>Authorise past STOP…</button>
    </>
  );
}

function OfficerPhrases({ party }: { party: string }): ReactNode {
  const { view, send, openForm } = useDesk();
  const number = Number(party.slice(2));
  const isOnTrack = view.inForce.some((item) => item.kind === 'work' && item.number === number);
  return (
    <>
      <Questions party={party} topics={['who', 'what', 'where']} />
      <button onClick={() => void send({ type: 'protect', number })}>“You are protected”</button>
      <button onClick={() => void send({ type: 'defer', number })}>“Not yet”</button>
      <button onClick={() => openForm({ is: 'compose', what: 'admit', values: { number: String(number) } })}>
        Ask about a train…
      </button>
      {isOnTrack && (
        <button onClick={() => void send({ type: 'emergency-call', train: party })}>Emergency: get clear</button>
      )}
    </>
  );
}

function HandsignallerPhrases({ signal }: { signal: string }): ReactNode {
  const { send } = useDesk();
  return (
    <>
      <button onClick={() => void send({ type: 'handsignaller', signal, order: 'discretion' })}>
        “Pass trains as you see fit”
      </button>
      <button onClick={() => void send({ type: 'handsignaller', signal, order: 'recall' })}>Recall</button>
    </>
  );
}

function NeighbourPhrases({ party }: { party: string }): ReactNode {
  const { view, send } = useDesk();
  const offers = view.indications.trains.map(({ train }) => ({
    label: train,
    act: () => void send({ type: 'offer', train, party }),
  }));
  return offers.length > 0 && <Pick label="Offer" choices={offers} />;
}

function SetPhrases({ call }: { call: CallView }): ReactNode {
  const { session, view, openForm } = useDesk();
  const { party, role, state } = call;
  const isOnTheGround = role === 'driver' || role === 'officer' || role === 'handsignaller';
  return (
    <>
      {role === 'driver' && <DriverPhrases train={party} />}
      {role === 'officer' && <OfficerPhrases party={party} />}
      {role === 'handsignaller' && <HandsignallerPhrases signal={party.slice(2)} />}
      {!isOnTheGround && (
        <button onClick={() => openForm({ is: 'compose', what: 'report', values: { party } })}>Report…</button>
      )}
      {role === 'neighbour' && session.adjoining.includes(party) && <NeighbourPhrases party={party} />}
      {role === 'controller' && <ControllerPhrases party={party} />}
      {role === 'maintainer' && <GroundJobs />}
      {!hasReadBack(view, call) && <SayAgain party={party} disabled={state !== 'open'} />}
    </>
  );
}

/** In a lesson the authority form stays, for its sources and its points. */
function OwnWordsOnly({ call: { party, role } }: { call: CallView }): ReactNode {
  const { session, openForm } = useDesk();
  return (
    <>
      <span className="quiet">Own words only</span>
      {role === 'driver' && !isPaper(session) && (
        <button onClick={() => openForm({ is: 'authority', train: party })}>Check the block…</button>
      )}
    </>
  );
}

export function Phrases({ call }: { call: CallView }): ReactNode {
  const { session, send } = useDesk();
  return (
    <div className="row phrases">
      {isOwnWordsOnly(session) ? <OwnWordsOnly call={call} /> : <SetPhrases call={call} />}
      <button className="hang-up" onClick={() => void send({ type: 'hangup', party: call.party })}>
        Hang up
      </button>
    </div>
  );
}

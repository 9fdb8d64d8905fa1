/** Every utterance, either way, as data. Words are made from a message, and nothing is learnt from the words. */
import type { Site } from '../layout/kilometrage.ts';
import type { SignalId, TrackId, TrainId } from '../layout/model.ts';
import type { Reportable, Tell, Telling } from '../protocol/commands.ts';
import type { Display } from '../protocol/lamps.ts';
import type { Assurance, Lie, Topic } from '../protocol/terms.ts';
import { subjectOfCan, type Condition, type Placing, type Trouble } from './conditions.ts';
import type { Crew, Party } from './parties.ts';
import type {
  AuthorityTerms,
  BlockTerms,
  GroundJob,
  NumberedTrain,
  Proposal,
  ShuntingTask,
  TransitPurpose,
  WarrantTerms,
  WorkTerms,
} from './terms.ts';
import type { Wording, SpeechMark } from '../protocol/speech.ts';
import type { Query } from './queries.ts';

/** What takes effect only when it has been read back and confirmed. */
export type Instruction =
  | { is: 'authority'; authority: AuthorityTerms }
  | { is: 'warrant'; warrant: WarrantTerms }
  | { is: 'warning'; condition: Condition }
  | { is: 'restraint'; signal: SignalId; condition?: number }
  | { is: 'assurance'; work: number; site: Site };

export type HandOrder = 'post' | 'recall' | 'discretion';

/** Ways of managing a call, which are no act. */
export type Courtesy = 'say-again' | 'stand-by' | 'radio-check' | 'noted' | 'out';

/** The trainee's words for a message, with the `opening` that the desk may have put before them. */
export interface OwnWords {
  words: string;
  opening?: string;
  wording: Exclude<Wording, 'desk'>;
  taken: string[];
  marks: SpeechMark[];
}

/** What the desk says. `own` is `true` for the rest of the messages that were made in one breath. */
export type DeskMessage = DeskMeaning & { own?: OwnWords | true };

type DeskMeaning =
  | { is: 'answering' | 'identify' | 'confirm' | 'say-again' }
  /** Own words that are no act. */
  | { is: 'words'; query?: Query; courtesy?: Courtesy; reassures: boolean }
  | { is: 'tell'; phrase: Tell; block?: BlockTerms }
  /** An emergency call: to one party, or to all. */
  | { is: 'stop'; toAll: boolean }
  | { is: 'instruct'; instruction: Instruction; again?: true }
  | { is: 'withdraw'; authority: number }
  | { is: 'ask-block'; block: BlockTerms; last?: NumberedTrain }
  | { is: 'inform'; block: BlockTerms; telling: Telling }
  | { is: 'shunt'; task: ShuntingTask }
  | { is: 'token' | 'take-back'; warrant: WarrantTerms }
  | { is: 'report'; equipment: Reportable; name: string; conditions: Condition[]; overran?: SignalId }
  | { is: 'can-ended'; condition: Condition }
  | { is: 'ask'; topic: Topic }
  | { is: 'propose'; proposal: Proposal }
  | { is: 'send-pilot'; end: string }
  | { is: 'end-pilot-staff'; number: number }
  | { is: 'job'; job: GroundJob }
  | { is: 'may-test'; signal: SignalId }
  | { is: 'hand'; signal: SignalId; order: HandOrder }
  | { is: 'defer'; work: number }
  | { is: 'admit'; work: number; train: NumberedTrain }
  | { is: 'offer' | 'accept' | 'decline' | 'take-back-offer'; train: string };

/** A signal, and its lamps and arms as a driver describes them. */
export interface SignalSeen {
  signal: SignalId;
  display: Display;
}

/** Where a driver says that the train is. */
export type Position =
  | (SignalSeen & {
      is: 'at-signal';
      /** The driver does not understand the aspect. */
      doubts: boolean;
      /** The token or Train Order section beyond, for which the driver holds nothing. */
      needs?: string;
      /** It holds them as a tonnage signal, or it is one that they may pass at STOP. */
      note?: 'prescribed' | 'permissive';
      staying: boolean;
      /** The signal that their authority names instead. */
      authorisedPast?: string;
    })
  | { is: 'at-some-signal' }
  | { is: 'at-sign'; post: string; needs?: string }
  | {
      is: 'on-line';
      leg: number;
      site: Site;
      moving: boolean;
      because?: 'accident' | 'stranded' | 'train-ahead';
      overran?: SignalId;
      staying?: boolean;
    };

/** What someone has to tell the desk unasked. It rings until it is heard. */
export type Tidings =
  | { is: 'words'; words: string }
  | (SignalSeen & { is: 'signal-shows'; trainBeyond: boolean; partial?: true })
  /** A report that names neither the signal nor its lights. */
  | { is: 'signal-looks-wrong' }
  | { is: 'wrong-route'; signal: SignalId; bookedFor: string }
  /** The last signal promised more than the driver found: a signal at STOP or, with none named, a train. */
  | { is: 'promise-broken'; passed: SignalSeen; found?: SignalId }
  /** The place in `trouble` is that of `placing`, which may not be the real one. `seen`: with their own eyes. */
  | { is: 'condition'; trouble: Trouble; placing: Placing; seen: boolean; urgent: boolean }
  | { is: 'condition-over'; trouble: Trouble; found: boolean }
  /** `onReport`: the desk told of the train, and proposed nothing. */
  | { is: 'decision'; proposal: Proposal; number?: number; refused?: ControllersReason; onReport?: true }
  | { is: 'pilot-at'; end: string }
  | { is: 'overran'; signal: SignalId }
  | { is: 'accident'; how: string }
  | { is: 'stopped'; site: Site }
  | { is: 'through'; purpose: TransitPurpose; at?: string }
  | { is: 'passed-at-stop'; passings: { signal: SignalId; timeS: number }[] }
  | { is: 'put-right'; equipment: Reportable; name: string; fault?: string }
  | { is: 'repaired'; signal: SignalId; found: boolean }
  | { is: 'tested'; signal: SignalId; passed: boolean }
  | { is: 'ground'; job: GroundJob; lie: Lie; clipped: boolean; timeS: number }
  | { is: 'posted'; signal: SignalId }
  | { is: 'work-wanted'; work: WorkTerms; placing: Placing }
  | { is: 'work-done'; work: WorkTerms }
  | { is: 'relayed'; from: Crew; tidings: Tidings };

export type ControllersReason =
  { is: 'unassured'; lacking: Assurance[] } | { is: 'train-in-the-way'; train: string } | { is: 'not-now' };

/** Why a driver does not do as asked. */
export type Objection =
  'moving' | 'in-use' | 'no-block' | 'not-an-aspect' | 'not-standing' | 'has-authority' | 'nothing-ahead';

/** What someone says in answer to the desk. */
export type Answer =
  | {
      is:
        | 'picking-up'
        | 'not-an-instruction'
        | 'not-for-me'
        | 'informed'
        | 'deferred'
        | 'clear-of-track'
        | 'nothing-to-tell'
        | 'pilot-staff-ended';
    }
  | { is: 'query'; query: Query }
  | { is: 'courtesy'; courtesy: Courtesy }
  | { is: 'considering'; inS: number }
  | { is: 'pilot-going'; end: string; inS: number }
  | { is: 'end-noted'; number?: number }
  | { is: 'work-detail'; topic: 'who' | 'what' | 'where'; work: WorkTerms; placing: Placing }
  | { is: 'signal-number'; signal: SignalId }
  | { is: 'lights'; display: Display }
  | { is: 'last-signal'; passed?: SignalSeen }
  | { is: 'cannot'; why: Objection }
  | { is: 'cannot-take'; authority: AuthorityTerms }
  | { is: 'cannot-detach'; lengthM: number; trainM: number }
  | { is: 'read-back'; instruction: Instruction }
  | { is: 'staying'; why: StayReason; moving: boolean }
  | { is: 'released'; stillShunting: boolean }
  | { is: 'agreed'; phrase: 'changed' | 'tested' | 'held' | 'help' | 'diverted' }
  | { is: 'obeying'; signal: SignalId }
  | { is: 'will-report'; block: BlockTerms }
  | { is: 'withdrawn'; authority: number }
  | { is: 'has-token' | 'given-back'; warrant: WarrantTerms }
  | { is: 'will-shunt'; limit: string }
  /** After attaching or detaching, the driver stands by. */
  | { is: 'shunted'; done: string; standingBy: boolean }
  | { is: 'block-report'; block: BlockTerms; where: 'short' | 'in' | 'left'; on: TrackId[]; moving: boolean }
  | { is: 'far-end'; block: BlockTerms; last?: NumberedTrain & { arrivedS?: number; sentS?: number } }
  | {
      is: 'noted';
      equipment: Reportable;
      name: string;
      will?: 'warn' | 'clear' | 'attend' | 'go-on' | 'decide';
      inS?: number;
    }
  | { is: 'job-taken'; job: GroundJob; inS: number }
  | { is: 'testing'; signal: SignalId }
  | { is: 'hand-order'; signal: SignalId; order: HandOrder }
  | { is: 'admission'; work: number; train: NumberedTrain; agreed: boolean };

export type StayReason = 'wait' | 'test' | 'emergency';

/** What anyone says to the desk. */
export type PartyMessage = Position | Tidings | Answer;

/** Routine word that goes into the desk's books with no call, as a bell or a token instrument would put it there. */
export type Notice =
  | { is: 'sent-with-token'; train: TrainId; warrant: WarrantTerms }
  | { is: 'sent-warned'; train: TrainId; condition: Condition }
  | { is: 'token-returned'; warrant: WarrantTerms };

/** What passes on the telephone, as the desk's end of it has it. */
export type CallEvent = { party: Party } & (
  | { is: 'ringing'; sinceS: number; tidings?: Tidings }
  /** The desk has taken the call, or rung them. */
  | { is: 'attended' }
  /** They rang for nothing that still matters. */
  | { is: 'no-longer-waiting' }
  | { is: 'reached'; message: DeskMessage }
  | { is: 'heard'; message: PartyMessage; sinceS: number }
  | { is: 'notice'; notice: Notice }
  /** `unsaid` never reached them. `silent`: they did not answer. */
  | { is: 'ended'; unsaid: DeskMessage[]; silent: boolean }
);

export const isEmergency = (message: PartyMessage): boolean =>
  message.is === 'overran' || message.is === 'accident' || (message.is === 'condition' && message.urgent);

/** The equipment or train that is in trouble, as the record names it. */
export function troubleIn(message: PartyMessage, by: Party): string[] {
  switch (message.is) {
    case 'relayed':
      return troubleIn(message.tidings, message.from);
    case 'signal-shows':
      return [`signal ${message.signal}`];
    case 'promise-broken':
      return [`signal ${message.passed.signal}`];
    case 'condition':
      return subjectOfCan(message.trouble);
    case 'overran':
      return [`train ${by.name}`];
    default:
      return [];
  }
}

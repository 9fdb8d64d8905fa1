/** The desk's telephone and radio: ringing, and the words on a line. Several calls can be in hand at once. */
import type { SignalId } from '../layout/model.ts';
import { deskWords, deskBody, publishedIn } from '../talk/desk-wording.ts';
import { isEmergency, type DeskMessage, type PartyMessage, type Tidings } from '../talk/messages.ts';
import { deskTitle, handsignallerAt, neighbourAt, partyTitle, type Party } from '../talk/parties.ts';
import { partyWords } from '../talk/party-wording.ts';
import { sendOnErrand, type Call, type People } from './people.ts';
import { WORDING_TITLES } from '../protocol/speech.ts';

const ENDED_CALLS_KEPT = 4;

/** The signal at which a Handsignaller stands beside this driver. */
export function relayFor({ drivers, handsignallers }: People, party: Party): SignalId | undefined {
  const signal = party.role === 'driver' ? drivers.get(party.train)?.held?.signal : undefined;
  return signal && handsignallers.has(signal) ? signal : undefined;
}

export const callWith = ({ calls }: People, { name }: Pick<Party, 'name'>): Call | undefined =>
  calls.find((call) => call.state !== 'ended' && call.party === name);

function note(people: People, call: Call, event: string, text: string, more: Record<string, unknown> = {}): void {
  people.emit('call', text, { call: call.id, party: call.party, event, ...more });
}

function write(
  people: People,
  call: Call,
  line: Omit<Call['lines'][number], 'timeS'>,
  more: Record<string, unknown>,
): void {
  const { from, text: words, wording, taken } = line;
  call.lines.push({ timeS: people.nowS, ...line });
  const speaker = wording ? `${deskTitle(people.layout)} (${WORDING_TITLES[wording]})` : call.title;
  note(people, call, 'said', `${speaker}: “${words}”`, { from, words, wording, taken, ...more });
}

/** The record never has the desk's wording as the trainee's. Where they used their own, the desk's is only what was meant. */
export function deskSays(people: People, call: Call, message: DeskMessage): void {
  const { layout } = people;
  const { is, own } = message;
  const worded = deskWords(layout, call.with, message, !call.hailed && !(typeof own === 'object' && own.opening));
  call.hailed ||= is !== 'answering';
  if (!own)
    return write(
      people,
      call,
      { from: 'desk', text: worded, wording: 'desk' },
      { message: is, body: deskBody(layout, call.with, message) },
    );
  if (own !== true) {
    const { words, opening, wording, taken, marks } = own;
    if (opening) write(people, call, { from: 'desk', text: opening, wording: 'desk' }, { message: 'opening' });
    write(people, call, { from: 'desk', text: words, wording, taken }, { message: 'own-words', body: words, marks });
  }
  if (is !== 'words')
    note(people, call, 'meant', `Taken to mean: “${worded}”`, {
      words: worded,
      message: is,
      published: publishedIn(message),
    });
}

/** `sinceS` is when they first rang to say it. */
export function partySays(people: People, call: Call, message: PartyMessage, sinceS = people.nowS): void {
  const opensCall = !call.lines.some(({ from }) => from === 'party');
  const text =
    message.is === 'picking-up' ? `${call.title}.` : partyWords(people.layout, call.with, message, opensCall);
  write(people, call, { from: 'party', text }, { message: message.is });
  if (!['picking-up', 'courtesy', 'not-an-instruction'].includes(message.is)) call.lastSaid = message;
  people.toDesk.push({ is: 'heard', party: call.with, message, sinceS });
}

/** It is no news to the desk, which heard it the first time. */
export function sayAgain(people: People, call: Call, message: PartyMessage): void {
  const text = `I say again. ${partyWords(people.layout, call.with, message, false)}`;
  write(people, call, { from: 'party', text }, { message: message.is });
}

function beginCall(people: People, party: Party, state: 'incoming' | 'outgoing', dueS: number): Call {
  const { layout } = people;
  const relay = relayFor(people, party);
  const title = `${relay ? `${partyTitle(layout, handsignallerAt(relay))}, relaying for the ` : ''}${partyTitle(layout, party)}`;
  const call: Call = {
    id: ++people.callsMade,
    with: party,
    party: party.name,
    title,
    state,
    emergency: false,
    lines: [],
    toSay: [],
    turns: [],
    dueS,
  };
  people.calls.push(call);
  note(people, call, state, state === 'incoming' ? `The ${title} is calling.` : `Calling the ${title}.`, { title });
  return call;
}

/** An emergency call is loud enough to rouse a driver who answers nothing else. */
export function isReachable(people: People, party: Party, emergency = false): boolean {
  const { railway, drivers } = people;
  if (party.role !== 'driver') return railway.faults.party.get(party.name) !== 'away';
  const fault = railway.faults.train.get(party.train);
  const hears = fault === 'radio' ? relayFor(people, party) !== undefined : fault !== 'unresponsive' || emergency;
  return hears && railway.trains.has(party.train) && !drivers.get(party.train)?.uncrewed;
}

export function ringParty(people: People, party: Party): Call {
  const { replyS, ringS } = people.layout.settings;
  // The words go straight to an adjoining desk, and ring there.
  const pickUpS = people.adjoining.includes(party.name) ? 0 : replyS;
  people.toDesk.push({ is: 'attended', party });
  return (
    callWith(people, party) ??
    beginCall(people, party, 'outgoing', people.nowS + (isReachable(people, party) ? pickUpS : ringS))
  );
}

/** Someone has something to tell the desk, and rings until it is heard. A driver who is only held gives up after a time. */
export function ringDesk(people: People, party: Party, tidings?: Tidings, sinceS = people.nowS): void {
  if (!isReachable(people, party)) return;
  const dueS = tidings ? Infinity : people.nowS + people.layout.settings.ringS;
  const call = callWith(people, party) ?? beginCall(people, party, 'incoming', dueS);
  if (call.state === 'open') call.dueS = people.nowS;
  else if (call.state === 'incoming' && tidings && !call.emergency) call.dueS = dueS;
  if (call.state === 'incoming') people.toDesk.push({ is: 'ringing', party, sinceS, tidings });
  if (!tidings || !isEmergency(tidings)) return void call.turns.push({ tidings, sinceS });
  Object.assign(call, { emergency: true, dueS: people.nowS, turns: [{ tidings, sinceS }, ...call.turns] });
}

/** What was not heard is told again: by the neighbour, if its train has left. */
export function passOn(people: People, party: Party, tidings: Tidings, sinceS = people.nowS): void {
  const [neighbour] =
    (party.role === 'driver' && [...people.neighbours].find(([, { arrivedS }]) => arrivedS.has(party.train))) || [];
  if (party.role === 'driver' && neighbour !== undefined)
    sendOnErrand(
      people,
      { is: 'call', by: neighbourAt(neighbour), tidings: { is: 'relayed', from: party, tidings }, sinceS },
      0,
    );
  else if (party.role === 'driver' || isReachable(people, party)) ringDesk(people, party, tidings, sinceS);
  else sendOnErrand(people, { is: 'call', by: party, tidings }, 0);
}

export function endCall(people: People, call: Call): void {
  const { state, turns, with: party } = call;
  note(people, call, 'ended', `The call with the ${call.title} ${state === 'open' ? 'has ended' : 'went unanswered'}.`);
  const unsaid = [...call.toSay, ...turns.flatMap((turn) => ('answering' in turn ? turn.answering : []))];
  const silent = !isReachable(people, party) && (state === 'outgoing' || unsaid.length > 0);
  Object.assign(call, { state: 'ended', repeating: undefined, lastSaid: undefined, toSay: [], turns: [] });
  people.toDesk.push({ is: 'ended', party, unsaid, silent });
  const ended = people.calls.filter((each) => each.state === 'ended' && each.lines.length > 0).slice(-ENDED_CALLS_KEPT);
  people.calls = people.calls.filter((other) => other.state !== 'ended' || ended.includes(other));
  for (const turn of turns) if ('sinceS' in turn && turn.tidings) passOn(people, party, turn.tidings, turn.sinceS);
}

export function endCallWith(people: People, party: Pick<Party, 'name'>): void {
  const call = callWith(people, party);
  if (call) endCall(people, call);
}

/** Someone repeats an instruction, now and then wrongly, and once it is confirmed acts on what they repeated. */
import { sure } from '../layout/model.ts';
import { chance } from '../protocol/chance.ts';
import type { Train } from '../railway/railway.ts';
import type { PartyMessage } from '../talk/messages.ts';
import { startWork } from './colleagues/officers.ts';
import { canTakeAuthority, takeAuthority, takeRestraint, takeWarning, takeWarrant } from './drivers/instructions.ts';
import { misheard } from './mishearing.ts';
import type { Call, People, ReadBackError } from './people.ts';

/** Whether the next read-back has a slip in it: as a drill has fixed, or else by chance. */
function nextSlip(people: People, readBacks: number): ReadBackError {
  const scripted = people.readBackErrors.shift();
  if (scripted) return scripted;
  if (readBacks > 0 || chance(people) >= people.layout.settings.readBackErrorRate) return 'none';
  return chance(people) < 0.5 ? 'signal' : 'limit';
}

const trainOn = ({ railway }: People, { with: party }: Call): Train | undefined =>
  party.role === 'driver' ? railway.trains.get(party.train) : undefined;

export function readBack(people: People, call: Call): PartyMessage | undefined {
  const { repeating } = call;
  if (!repeating) return undefined;
  const { said } = repeating;
  const train = trainOn(people, call);
  if (said.is === 'authority' && !canTakeAuthority(people, sure(train), said.authority)) {
    call.repeating = undefined;
    return { is: 'cannot-take', authority: said.authority };
  }
  const slip = said.is === 'authority' && !said.authority.route ? 'none' : nextSlip(people, repeating.readBacks++);
  const heard = (repeating.heard = slip === 'none' ? said : misheard(people, said, slip));
  // An instruction not to proceed holds from when it is heard.
  if (train && heard.is === 'restraint') takeRestraint(people, train, heard);
  return { is: 'read-back', instruction: heard };
}

export function actOnInstruction(people: People, call: Call): void {
  const heard = call.repeating?.heard ?? call.repeating?.said;
  const said = call.repeating?.said;
  const train = trainOn(people, call);
  call.repeating = undefined;
  if (heard?.is === 'assurance') return startWork(people, heard.work, heard.site.tracks);
  if (!heard || !train) return;
  const driver = sure(people.drivers.get(train.id));
  if (heard.is === 'authority' && said?.is === 'authority')
    takeAuthority(people, train, said.authority, heard.authority);
  if (heard.is === 'warning') takeWarning(driver, heard.condition);
  if (heard.is === 'warrant') takeWarrant(driver, heard.warrant);
  if (heard.is === 'restraint') takeRestraint(people, train, heard);
}

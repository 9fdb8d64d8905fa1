/** The rules that simulated drivers keep, in `people`, and that a layout must keep, in `layout`. */
import type { RuleId } from '../layout/network.ts';
import { assumed, book, related, type Cite, type Rule } from './rule.ts';

const rule =
  (kind: 'crew' | 'form') =>
  (id: RuleId, title: string, says: string, ...cites: Cite[]): Rule => ({ id, kind, title, says, cites });
const [crew, form] = [rule('crew'), rule('form')];

export const CREW_RULES: Rule[] = [
  crew(
    'crew-stop',
    'Drivers stop before a signal at STOP',
    'They stop with it in view. They run past a co-acting signal at STOP, and stop at its primary.',
    book('signals', 'STOP'),
  ),
  crew(
    'crew-token',
    'A cleared signal is not enough without the token or the Train Order',
    'A driver who does not hold it waits at the signal, and calls. They give it up when the whole train is clear, or at its limit.',
    book('signals', 'Limit of authority'),
    assumed('how it is handed over and given up'),
  ),
  crew(
    'crew-low-speed',
    'LOW SPEED means at most 25 km/h where there are train stops',
    'The limit lasts to the next signal.',
    book('signals', 'LOW SPEED'),
  ),
  crew(
    'crew-shunt-limit',
    'A shunt aspect is taken at restricted speed, to its first limit',
    'The limit is the first of a SHUNT LIMIT sign, a STOP sign, points that are not set, hand points, the next signal facing the movement, and any shorter limit given.',
    book('signals', 'Shunting signals'),
    assumed(
      'restricted speed is being able to stop in half the distance seen clear; at hand points the crew checks and sets them, and goes on',
    ),
  ),
  crew(
    'crew-irregular',
    'An irregular indication is treated as STOP, and reported',
    'That is a dark signal, a route indicator alone, lamps that make no aspect, or a PROCEED at odds with a train in view. Drivers also report finding a signal at STOP after one that promised otherwise.',
    book('signals', 'Irregular signal indications'),
  ),
  crew(
    'crew-partial',
    'With a lamp out, drivers obey the most restrictive reading',
    'They obey a PROCEED whose route indicator is dark, and the arm of an unlit semaphore. They report it, but it is not an illegal indication.',
    book('signals', 'Partial indications'),
    assumed('the missing lamp is taken as red, and that it is reported'),
  ),
  crew(
    'crew-not-in-use',
    'A signal marked as not in use is ignored',
    'It carries a white cross, or is covered or turned away.',
    book('signals', 'Signals not in use'),
  ),
  crew(
    'crew-signs',
    'Drivers obey each sign as its territory has it',
    "After a LANDMARK or LOCATION sign they are ready to stop at the first signal or sign. Where a network has them, they stop at an absolute YARD LIMIT sign until authorised; stop at a permissive one, then go on at restricted speed; pass one in Train Order territory only on a Train Order; and stop at a control boundary sign until they have the next controller's authority.",
    book('signals', 'LANDMARK and LOCATION signs; YARD LIMIT signs'),
  ),
  crew(
    'crew-calls',
    'A driver who is held longer than expected calls',
    "They give the train's number and the signal's. One who forgets has to be asked.",
    book('passing', 'Speaking to Signallers'),
  ),
  crew(
    'crew-instruction-sign',
    'A driver at a signal at STOP follows its instruction sign',
    "A repeater or distant is passed by its sign, with no Signaller's authority. On any other signal a sign can make it absolute, or let it be passed as a permissive signal is.",
    book('passing', 'Instruction signs'),
    related('NSG 600, for a sign that makes an automatic signal absolute'),
    assumed('the words on the signs'),
  ),
  crew(
    'crew-permissive',
    'A permissive signal at STOP may be passed unless the driver is told to stay',
    'A driver who sees the block obstructed must speak to the Signaller first. One who cannot see all of it, or is at an outer home with a P sign, must try to. One who has not spoken waits another minute.',
    book('passing', 'Permissive signals'),
  ),
  crew(
    'crew-permissive-report',
    'Passing a permissive signal at STOP is reported',
    'At the next controlled signal the driver gives the signal, the time and the condition of the line.',
    book('passing', 'Automatic signals'),
  ),
  crew(
    'crew-unattended',
    'At an unattended location the crew takes the train in',
    'They make sure that the line is empty, that nothing conflicts and that the route is set, then pass the home signal at restricted speed. They pass its starting signal into token territory only with the token or a Special Proceed Authority.',
    book('passing', 'Permissive signals'),
    assumed('its signals stay at STOP, and the crew sets its hand points'),
  ),
  crew(
    'crew-speed-beyond',
    'Speed past a signal at STOP depends on its kind',
    "Past an absolute signal it is up to normal speed, as the Signaller's information allows. Where a network has permissive signals, past one it is restricted, to the next signal in the electrified area and to the second outside it.",
    book('passing', 'Speed of travel'),
  ),
];

export const FORM_RULES: Rule[] = [
  form(
    'signal-forms',
    "A layout uses only its network's forms of signal",
    'The aspect chart shows them.',
    book('signals', 'Running signal indications'),
  ),
  form(
    'signal-placement',
    'A signal stands left of its line, or above it',
    'It stands on the right for the unusual direction on a double line. Anywhere else on the right draws a warning, and on some networks it may carry an arrow.',
    book('signals', 'Signal placement'),
  ),
  form(
    'marker-plates',
    'A marker plate shows what kind of signal it is',
    'Centred for a controlled absolute signal, square for an intermediate and triangular for an approach signal. The last two are numbered D or U and the kilometrage.',
    book('signals', 'Marker plates'),
  ),
];

import type { ReactNode } from 'react';
import { placesOf, type Form } from '../../src-main/protocol/lamps.ts';
import type { Aspect } from '../../src-main/protocol/terms.ts';
import { SignalPicture } from '../signals/SignalPicture.tsx';

const MEANINGS: Record<Aspect, string> = {
  CLEAR: 'The next signal is at PROCEED.',
  'PRELIMINARY MEDIUM': 'The next shows at least MEDIUM.',
  MEDIUM: 'The next shows at least CAUTION.',
  'MEDIUM TURNOUT': 'Turnout. The next shows at least CAUTION.',
  CAUTION: 'The next may be at STOP.',
  'CAUTION TURNOUT': 'Turnout. The next may be at STOP.',
  'LOW SPEED': 'Stop at the next. Beyond it may be occupied.',
  'CLOSE UP': 'Stop at the next. Beyond it may be occupied.',
  SHUNT: 'Restricted speed. The line may be occupied.',
  STOP: 'Stop before it.',
};

function meaningOf({ use, clearPromisesNothing }: Form, aspect: Aspect): string {
  if (use === 'repeater' && aspect !== 'CLEAR')
    return aspect === 'LOW SPEED' ? 'The next shows LOW SPEED.' : 'Expect the next at STOP.';
  return clearPromisesNothing && aspect === 'CLEAR' ? MEANINGS.CAUTION : MEANINGS[aspect];
}

export function AspectChart({ forms }: { forms: Form[] }): ReactNode {
  return forms.map((form) => (
    <section key={form.id} className="aspect-chart">
      <h3>
        {form.title} <span className="quiet">{form.note}</span>
      </h3>
      <ul>
        {Object.entries(form.aspects).map(([aspect, lamps]) => (
          <li key={aspect}>
            <SignalPicture
              sight={{
                name: '',
                form,
                fitted: placesOf([form.aspects.STOP ?? {}, lamps]),
                display: { lamps },
                hasRouteIndicator: false,
                signs: [],
                arrow: false,
              }}
            />
            {form.use !== 'repeater' && <b>{aspect}</b>}
            <span className="quiet">{meaningOf(form, aspect as Aspect)}</span>
          </li>
        ))}
      </ul>
    </section>
  ));
}

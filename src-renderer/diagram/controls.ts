/** The controls that each thing on the diagram offers. */
import type { Command } from '../../src-main/protocol/commands.ts';
import { LIES } from '../../src-main/protocol/terms.ts';
import { hasMethods, methodTitle } from '../desk/books/shelf.ts';
import { opening, sending } from '../desk/calls/own-words-only.tsx';
import type { AtDiagram, Form } from '../desk/context.ts';
import { takesAuthority } from '../desk/forms/route-of-form.ts';
import { offeredAt } from '../desk/paper.ts';
import { equipmentOf } from './states.ts';
import type { Entry, Target } from './targets.ts';

export interface Control {
  label: string;
  act: () => void;
  /** What the desk will say for the trainee: the words to learn. */
  words?: string;
  /** Why it cannot be used. */
  barred?: string;
  /** The form that it opens. */
  form?: Form;
}

type Offered = Control | false | undefined;

export function controlsFor(target: Target, desk: AtDiagram, chooseEntry: (entry: Entry) => void): Control[][] {
  const { states, view, session } = desk;
  const { name } = target;
  const equipment = equipmentOf(target);
  const sends = (label: string, command: Command): Control => sending(desk, label, command);
  const opens = (label: string, form: Form): Control => opening(desk, label, form);
  const post = target.is === 'post' ? target.post : undefined;
  const worked = !post || post.kind === 'controlled' || post.kind === 'shunt';
  const train = view.indications.trains.find(({ signal }) => signal === name)?.train;
  const authorise: Offered =
    post && takesAuthority(post) && opens('Authorise a train past at STOP…', { is: 'authority', signal: name, train });
  const reportable = target.is === 'post' ? equipment : target.is;
  const reporting: Offered[] = [
    post &&
      takesAuthority(post) &&
      opens('Tell a driver about its block…', { is: 'authority', signal: name, train, inform: true }),
    post &&
      takesAuthority(post) &&
      sends('Post a Handsignaller', { type: 'handsignaller', signal: name, order: 'post' }),
    reportable && opens('Report…', { is: 'compose', what: 'report', values: { equipment: reportable, name } }),
  ];

  const signalControls = (): Offered[] => {
    const { route, auto } = states.signals.get(name) ?? {};
    const running = target.is === 'post' && target.post.kind === 'controlled';
    return [
      { label: 'Set a route from here', act: () => chooseEntry({ signal: name, shunt: false }) },
      running && {
        label: post?.subsidiary ? 'Set a shunt route on the subsidiary' : 'Set a route for a shunting movement',
        act: () => chooseEntry({ signal: name, shunt: true }),
      },
      ...session.diagram.routes.map(
        ({ entry, exit, kind, via }) =>
          entry === name &&
          via !== undefined &&
          sends(`Set the ${kind === 'shunt' ? 'shunt ' : ''}route to ${exit} via ${via}`, {
            type: 'route',
            entry,
            exit,
            shunt: kind === 'shunt' || undefined,
            via,
          }),
      ),
      route !== undefined && sends('Cancel the route', { type: 'cancel', signal: name }),
      route !== undefined && sends('Cancel, to alter the route', { type: 'cancel', signal: name, alter: true }),
      route !== undefined &&
        running &&
        sends(auto ? 'Stop setting it again' : 'Set it again after each train', {
          type: 'auto',
          signal: name,
          on: !auto,
        }),
      authorise,
      sends('Emergency stop', { type: 'emergency', signal: name }),
    ];
  };
  const pointsControls = (): Offered[] => {
    const { called = 'normal', ground } = states.points.get(name) ?? {};
    return [
      ...LIES.map((lie) => lie !== called && sends(`Set ${lie}`, { type: 'points', points: name, lie })),
      sends('Ask the maintainer to inspect', { type: 'inspect', points: name }),
      ground?.clipped
        ? sends('Ask the maintainer to unclip', { type: 'unclip', points: name })
        : sends(`Ask the maintainer to clip ${called}`, { type: 'clip', points: name, lie: called }),
    ];
  };
  const trainControls = (): Offered[] => [
    sends('Call the driver', { type: 'ring', party: name }),
    ...session.adjoining.map((party) => sends(`Offer it to ${party}`, { type: 'offer', train: name, party })),
    opens('Authorise past a signal at STOP…', { is: 'authority', train: name }),
    opens('Shunt…', { is: 'shunt', train: name }),
    opens('Draw forward or set back…', { is: 'move', train: name }),
    hasMethods(session) &&
      opens(`${methodTitle(session)}…`, { is: 'compose', what: 'method', values: { train: name } }),
    sends('Emergency call to the driver', { type: 'emergency-call', train: name }),
  ];

  const own =
    target.is === 'train'
      ? trainControls()
      : equipment === 'points'
        ? pointsControls()
        : equipment === 'signal' && worked
          ? signalControls()
          : [authorise];
  const shared: Offered[][] = equipment
    ? [
        [
          worked && opens('Apply a blocking facility…', { is: 'block', equipment, name }),
          ...states
            .blocksOn(equipment, name)
            .map(({ number, reason }) => sends(`Remove block ${number}: ${reason}`, { type: 'unblock', number })),
          opens('History', { is: 'history', about: `${equipment} ${name}` }),
        ],
      ]
    : [];

  const practice: Offered[] = [
    equipment === 'signal' &&
      session.mode === 'enforce' &&
      opens('See it as a driver does', { is: 'look', signal: name }),
    reportable &&
      !session.drill &&
      !session.inClass &&
      opens('Practice: faults…', { is: 'fault', equipment: reportable, name }),
    target.is === 'track' &&
      !session.drill &&
      !session.inClass &&
      opens('Practice: work on track…', { is: 'work', track: name }),
  ];
  return [own, reporting, ...shared, practice]
    .map((group) =>
      offeredAt(
        session,
        group.filter((control) => typeof control === 'object'),
      ),
    )
    .filter((group) => group.length > 0);
}

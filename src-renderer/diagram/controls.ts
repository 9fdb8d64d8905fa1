/** The controls that each thing on the diagram offers. */
import type { Command } from '../../src-main/protocol/commands.ts';
import { LIES } from '../../src-main/protocol/terms.ts';
import type { DeskContext } from '../desk/context.ts';
import { equipmentOf } from './states.ts';
import type { Entry, Target } from './targets.ts';

export interface Control {
  label: string;
  act: () => void;
}

type Offered = Control | false | undefined;

export function controlsFor(target: Target, desk: DeskContext, chooseEntry: (entry: Entry) => void): Control[][] {
  const { states, view, session, openForm } = desk;
  const { name } = target;
  const equipment = equipmentOf(target);
  const sends = (label: string, command: Command): Control => ({ label, act: () => void desk.send(command) });
  const worked = !(target.is === 'post' && target.post.kind === 'automatic');

  const signalControls = (): Offered[] => {
    const { route, auto } = states.signals.get(name) ?? {};
    const train = view.indications.trains.find(({ signal }) => signal === name)?.train;
    const running = target.is === 'post' && target.post.kind === 'controlled';
    return [
      { label: 'Set a route from here', act: () => chooseEntry({ signal: name, shunt: false }) },
      target.is === 'post' &&
        target.post.subsidiary && {
          label: 'Set a shunt route on the subsidiary',
          act: () => chooseEntry({ signal: name, shunt: true }),
        },
      route !== undefined && sends('Cancel the route', { type: 'cancel', signal: name }),
      route !== undefined && sends('Cancel, to alter the route', { type: 'cancel', signal: name, alter: true }),
      route !== undefined &&
        running &&
        sends(auto ? 'Stop setting it again' : 'Set it again after each train', {
          type: 'auto',
          signal: name,
          on: !auto,
        }),
      running && {
        label: 'Authorise a train past at STOP…',
        act: () => openForm({ is: 'authority', signal: name, train }),
      },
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
    { label: 'Authorise past a signal at STOP…', act: () => openForm({ is: 'authority', train: name }) },
    { label: 'Draw forward or set back…', act: () => openForm({ is: 'move', train: name }) },
  ];

  const own =
    target.is === 'train'
      ? trainControls()
      : equipment === 'points'
        ? pointsControls()
        : equipment === 'signal' && worked
          ? signalControls()
          : [];
  const shared: Offered[][] = equipment
    ? [
        [
          worked && { label: 'Apply a blocking facility…', act: () => openForm({ is: 'block', equipment, name }) },
          ...states
            .blocksOn(equipment, name)
            .map(({ number, reason }) => sends(`Remove block ${number}: ${reason}`, { type: 'unblock', number })),
          { label: 'History', act: () => openForm({ is: 'history', about: `${equipment} ${name}` }) },
        ],
        session.drill
          ? []
          : [
              sends('Practice: make it fail', { type: 'fail', equipment, name }),
              sends('Practice: repair it', { type: 'repair', equipment, name }),
            ],
      ]
    : [];
  return [own, ...shared]
    .map((group) => group.filter((control) => typeof control === 'object'))
    .filter((group) => group.length > 0);
}

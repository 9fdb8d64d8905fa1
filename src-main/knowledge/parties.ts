/** Everyone but the drivers whom the desk can call, by the name that commands use and the title that they answer to. */

import { boundariesOf, sure, type Layout, type TrainId } from '../layout/model.ts';
import type { Role } from '../protocol/terms.ts';
import { crewTitle, numberOf, type Desk } from './knowledge.ts';

export interface Colleague {
  role: Exclude<Role, 'driver'>;
  name: string;
}

export type Party = { role: 'driver'; train: TrainId } | Colleague;

export const driverOf = (train: TrainId): Party => ({ role: 'driver', train });
export const MAINTAINER: Colleague = { role: 'maintainer', name: 'maintainer' };
export const CONTROLLER: Colleague = { role: 'controller', name: 'controller' };
export const MANAGER: Colleague = { role: 'manager', name: 'manager' };
export const officerOf = (work: number): Colleague => ({ role: 'officer', name: `PO${work}` });
export const handsignallerAt = (signal: string): Colleague => ({ role: 'handsignaller', name: `HS${signal}` });

export const neighboursOf = (layout: Layout): string[] => [
  ...new Set(boundariesOf(layout).map(({ neighbour }) => neighbour)),
];

/** Who passes on reports from the public and from track staff, and sends help to the line. */
export const dispatcherOf = ({ network }: Layout): Colleague => (network.controller ? CONTROLLER : MAINTAINER);

export function colleaguesOf({ layout, knowledge }: Desk): Colleague[] {
  const { controller, manager } = layout.network;
  return [
    ...(controller ? [CONTROLLER] : []),
    ...(manager ? [MANAGER] : []),
    ...neighboursOf(layout).map((name): Colleague => ({ role: 'neighbour', name })),
    MAINTAINER,
    ...knowledge.worksites.map(({ number }) => officerOf(number)),
    ...[...knowledge.handsignallers.keys()].map(handsignallerAt),
  ];
}

export const nameOf = ({ knowledge }: Desk, party: Party): string =>
  party.role === 'driver' ? numberOf(knowledge, party.train) : party.name;

export function partyTitle({ layout: { network }, knowledge }: Desk, party: Party): string {
  switch (party.role) {
    case 'driver':
      return crewTitle(knowledge, party.train);
    case 'neighbour':
      return `${network.desk} at ${party.name}`;
    case 'maintainer':
      return 'Signals Maintenance Representative';
    case 'controller':
    case 'manager':
      return sure(network[party.role]);
    case 'officer':
      return `Protection Officer for work ${party.name.slice(2)}`;
    case 'handsignaller':
      return `Handsignaller at signal ${party.name.slice(2)}`;
  }
}

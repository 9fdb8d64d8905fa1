/** Everyone whom the desk can speak to, by the name that commands use and the title that they answer to. */
import type { CanKind } from '../layout/can-kinds.ts';
import { boundariesOf, sure, type Layout, type TrainId, type TrainType } from '../layout/model.ts';
import type { Role } from '../protocol/terms.ts';

export interface Colleague {
  role: Exclude<Role, 'driver'>;
  name: string;
}

/** Whoever is at the controls of a train. They go by its number. */
export interface Crew {
  role: 'driver';
  name: string;
  train: TrainId;
  vehicle: boolean;
}

export type Party = Crew | Colleague;

export const driverOf = ({ id, number, type }: { id: TrainId; number: string; type: TrainType }): Crew => ({
  role: 'driver',
  name: number,
  train: id,
  vehicle: type.use === 'vehicle',
});

export const MAINTAINER: Colleague = { role: 'maintainer', name: 'maintainer' };
export const CONTROLLER: Colleague = { role: 'controller', name: 'controller' };
export const MANAGER: Colleague = { role: 'manager', name: 'manager' };
export const PILOT: Colleague = { role: 'pilot', name: 'pilot' };
export const neighbourAt = (name: string): Colleague => ({ role: 'neighbour', name });
export const officerOf = (work: number): Colleague => ({ role: 'officer', name: `PO${work}` });
export const handsignallerAt = (signal: string): Colleague => ({ role: 'handsignaller', name: `HS${signal}` });

export const neighboursOf = (layout: Layout): string[] => [
  ...new Set(boundariesOf(layout).map(({ neighbour }) => neighbour)),
];

/** Who passes on reports from the public and from track staff, and sends help to the line. */
export const dispatcherOf = ({ network }: Layout): Colleague => (network.controller ? CONTROLLER : MAINTAINER);

export const attenderOf = (layout: Layout, { attendedBy }: CanKind): Colleague | undefined =>
  ({ controller: dispatcherOf(layout), maintainer: MAINTAINER, nobody: undefined })[attendedBy];

/** How the desk names itself: "Signaller at Kurrabin". */
export const deskTitle = ({ network, location }: Layout): string => `${network.desk} at ${location}`;

export function partyTitle({ network }: Layout, party: Party): string {
  switch (party.role) {
    case 'driver':
      return party.vehicle ? `Operator of track vehicle ${party.name}` : `Driver of ${party.name}`;
    case 'neighbour':
      return `${network.desk} at ${party.name}`;
    case 'maintainer':
      return 'Signals Maintenance Representative';
    case 'controller':
    case 'manager':
      return sure(network[party.role]);
    case 'pilot':
      return 'Pilot';
    case 'officer':
      return `Protection Officer for work ${party.name.slice(2)}`;
    case 'handsignaller':
      return `Handsignaller at signal ${party.name.slice(2)}`;
  }
}

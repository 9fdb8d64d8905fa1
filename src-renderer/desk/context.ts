import { createContext, use } from 'react';
import type { Command } from '../../src-main/protocol/commands.ts';
import type { DiagramRoute } from '../../src-main/protocol/diagram.ts';
import type { Failable } from '../../src-main/protocol/faults.ts';
import type { Equipment } from '../../src-main/protocol/terms.ts';
import type { CanView, DeskView, SessionInfo } from '../../src-main/protocol/view.ts';
import type { States } from '../diagram/states.ts';
import type { Hearing } from './hearing/hearing.ts';

/** The messages and entries that are put together from a few choices. */
export type Composed =
  | 'token'
  | 'order'
  | 'special'
  | 'warn'
  | 'restrain'
  | 'report'
  | 'admit'
  | 'lift'
  | 'block-working'
  | 'log-test'
  | 'log-block'
  | 'seek'
  | 'method'
  | 'checklist';
export type Values = Partial<Record<string, string>>;

/** The form in hand. */
export type Form =
  | { is: 'authority'; train?: string; signal?: string; limit?: string; inform?: boolean }
  | { is: 'compose'; what: Composed; values?: Values }
  | { is: 'register' | 'work-records' | 'graph' | 'cans' | 'handover' | 'condition' }
  | { is: 'work'; track?: string }
  | { is: 'end-can'; number: number }
  | { is: 'can'; amends?: CanView }
  | { is: 'move' | 'shunt'; train: string }
  | { is: 'block'; equipment: Equipment; name: string }
  | { is: 'look'; signal: string }
  | { is: 'fault'; equipment: Failable; name: string }
  | { is: 'history'; about: string };

export interface DeskContext {
  session: SessionInfo;
  view: DeskView;
  states: States;
  /** The path of the authority form in hand, where no route is signalled over it. */
  unsignalled?: DiagramRoute;
  /** Sends a command, shows the answer, and says whether it was carried out. */
  send: (command: Command) => Promise<boolean>;
  /** Shows a refusal of the window's own. */
  refuse: (message: string) => void;
  hearing: Hearing;
  openForm: (form: Form | undefined) => void;
}

/** As much of the desk as the diagram needs, in whichever window it is. */
export interface AtDiagram extends Pick<DeskContext, 'session' | 'states' | 'openForm'> {
  view: Pick<DeskView, 'indications'>;
  send: (command: Command) => unknown;
}

export const deskContext = createContext<DeskContext | undefined>(undefined);

export function useDesk(): DeskContext {
  const desk = use(deskContext);
  if (!desk) throw new Error('This belongs inside the desk.');
  return desk;
}

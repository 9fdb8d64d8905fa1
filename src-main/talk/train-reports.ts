/** What the train describer and the timetable system show of a train's working. It needs no call. */
import type { SignalId, TrainId, TrainType } from '../layout/model.ts';

export type AuthorityEnding = 'fulfilled' | 'cancelled' | 'lapsed' | 'overrun';

export type TrainReport = { train: TrainId } & (
  | {
      is: 'passed';
      signal: SignalId;
      /** What took it past. `overrun` has tripped the alarm, where the signal is on the diagram. */
      on: 'aspect' | 'authority' | 'own-decision' | 'overrun';
    }
  | { is: 'authority-ended'; ending: AuthorityEnding }
  /** It has made a call of its timetable, or changed ends, or been held. */
  | { is: 'timetable'; nextCall: number; dueOutS: number; ended: boolean }
  /** It has changed ends where it is booked to, and now faces along this leg. */
  | { is: 'turned-back'; leg: number }
  | { is: 'formed'; number: string }
  /** It has attached another, detached, or changed ends. */
  | { is: 'shunted'; type: TrainType; attached?: TrainId }
  /** It is the rear of a train that has just divided. */
  | { is: 'parted'; number: string; type: TrainType; leg: number }
  | { is: 'shunt-ended' }
  | { is: 'moved-off' }
  /** The signal has cleared afresh, which ends an instruction to stay. */
  | { is: 'released' }
  /** With no train detection, the signaller has a window. */
  | { is: 'in-sight'; signal?: SignalId }
);

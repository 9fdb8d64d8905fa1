/** What is so, out on the line. The desk learns of it only through indications and what people say. */
import type {
  Boundary,
  Layout,
  Leg,
  Marker,
  PointsId,
  Post,
  SignalId,
  Track,
  TrackId,
  TrainId,
  TrainType,
} from '../layout/model.ts';
import type { Failable, Fault } from '../protocol/faults.ts';
import type { Display } from '../protocol/lamps.ts';
import type { Aspect, Lie } from '../protocol/terms.ts';
import type { Hazard } from './hazards.ts';

export const STEP_S = 0.5;

export interface Train {
  id: TrainId;
  number: string;
  type: TrainType;
  /** The legs under it, rear first. */
  legs: number[];
  /** How far along the last leg its front is. Past the leg's length while it runs out at a boundary. */
  headM: number;
  /** How far along the first leg its rear is. Below zero while it runs in at a boundary. */
  tailM: number;
  speedMs: number;
  /** All the distance that it has run. */
  runM: number;
  /** It has been in a collision or come off the rails, and will not move again. */
  wrecked: boolean;
  /** What wrecked it, if that was no other train and no points. */
  wreckedBy?: Hazard;
}

export interface PointsMachine {
  /** Undefined while the blades are moving. */
  lie: Lie | undefined;
  called: Lie;
  clipped: boolean;
}

/** What the equipment or a driver can notice, in the order that it happened. */
export type Happening =
  | { is: 'entered'; train: Train; leg: Leg }
  | { is: 'left'; train: Train; track: Track }
  | { is: 'passed'; train: Train; post: Post | Marker }
  | { is: 'turned'; train: Train }
  | { is: 'absorbed'; train: Train }
  | { is: 'gone'; train: Train; boundary: Boundary }
  | { is: 'wrecked'; train: Train; how: string }
  | { is: 'track-changed'; track: Track }
  | { is: 'points-changed'; points: PointsId }
  | { is: 'crossing-changed'; crossing: string }
  | { is: 'lamps-changed'; signal: SignalId };

export interface Railway {
  readonly layout: Layout;
  trains: Map<TrainId, Train>;
  trainsMade: number;
  trainsOn: Map<TrackId, TrainId[]>;
  points: Map<PointsId, PointsMachine>;
  /** Points on the move, and when they arrive. */
  moving: Map<PointsId, number>;
  /** The aspect that each signal is fed, and what its lamps and arms make of it: `sound` if that is just the aspect. */
  lamps: Map<SignalId, { fed: Aspect; display: Display; sound: boolean }>;
  /** Signals whose lamps a maintainer is feeding. */
  testing: Set<SignalId>;
  /** By name, or for a train by id. */
  faults: { [Kind in Failable]: Map<Kind extends 'train' ? TrainId : string, Fault<Kind>> };
  hazards: Hazard[];
  happenings: Happening[];
}

export function newRailway(layout: Layout): Railway {
  return {
    layout,
    trains: new Map(),
    trainsMade: 0,
    trainsOn: new Map(),
    points: new Map(
      [...layout.points.values()].map(({ id }) => [id, { lie: 'normal', called: 'normal', clipped: false }]),
    ),
    moving: new Map(),
    lamps: new Map(),
    testing: new Set(),
    faults: {
      signal: new Map(),
      points: new Map(),
      track: new Map(),
      crossing: new Map(),
      train: new Map(),
      party: new Map(),
    },
    hazards: [],
    happenings: [],
  };
}

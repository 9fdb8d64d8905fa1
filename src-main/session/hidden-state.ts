/** The railway as it really is, in the form of indications. This is hidden state, for a debrief. */
import { signalAt, signalsOf, sure, type PointsId, type SignalId, type TrainId } from '../layout/model.ts';
import { readSignal } from '../people/drivers/reading-signals.ts';
import type { Truth } from '../protocol/course.ts';
import { FAILABLE, faultWords } from '../protocol/faults.ts';
import { displayWords } from '../protocol/lamps.ts';
import { capitalised } from '../protocol/prose.ts';
import type { Indications } from '../protocol/view.ts';
import { machineOf } from '../railway/equipment.ts';
import { displayOf } from '../railway/lamps.ts';
import { headLeg } from '../railway/trains.ts';
import { conditionWords } from '../talk/conditions.ts';
import { equipmentTitle } from '../talk/terms.ts';
import { sightOf } from './drivers-view.ts';
import type { World } from './world.ts';

export function truthOf(world: World, shown: Indications): Truth {
  const { layout, railway } = world;
  const trains = [...railway.trains.values()];
  const faults = FAILABLE.flatMap((kind) =>
    [...(railway.faults[kind] as Map<string | TrainId, string>)].map(([id, how]) => {
      const name = kind === 'train' ? sure(railway.trains.get(id as TrainId)).number : String(id);
      const lamps =
        kind === 'signal' ? `: ${displayWords(displayOf(railway, signalAt(layout, name as SignalId)))}` : '';
      return `${capitalised(equipmentTitle(kind, name))} ${faultWords(kind, how)}${lamps}.`;
    }),
  );
  const whereabouts = trains.map(
    (train) =>
      `${train.number} is ${train.speedMs > 0 ? `at ${Math.round(train.speedMs * 3.6)} km/h` : 'standing'} on track ${headLeg(railway, train).track.id}.`,
  );
  const indications: Indications = {
    ...shown,
    occupied: [...railway.trainsOn.keys()],
    unexplained: [
      ...new Set([
        ...railway.faults.track.keys(),
        ...railway.hazards.flatMap((hazard) => (hazard.kind.hours ? [] : hazard.tracks)),
      ]),
    ],
    crossings: [...railway.faults.crossing.keys()],
    signals: signalsOf(layout)
      .filter(({ role }) => role !== 'not-in-use')
      .map((signal) => [
        signal.id,
        { aspect: readSignal(world, signal).aspect, ...(railway.faults.signal.has(signal.id) && { failed: true }) },
      ]),
    points: shown.points.map(([id, view]) => {
      const { lie } = machineOf(railway, id as PointsId);
      return [
        id,
        {
          called: lie ?? view.called,
          state: lie ? 'detected' : 'moving',
          ...((view.lostEnd ?? railway.faults.points.has(id as PointsId)) && { faulty: true }),
        },
      ];
    }),
    trains: trains.map((train) => ({
      train: train.number,
      piece: headLeg(railway, train).piece,
      forward: headLeg(railway, train).direction === 'down',
    })),
  };
  return {
    indications,
    facts: [...faults, ...railway.hazards.map((hazard) => `${capitalised(conditionWords(hazard))}.`), ...whereabouts],
    sights: signalsOf(layout).map(({ id }) => sightOf(world, id)),
  };
}

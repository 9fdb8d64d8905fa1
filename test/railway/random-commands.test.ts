import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CROSSING } from '../support/railways.ts';
import { unsafe } from '../../src-main/training/monitor.ts';
import { down, kurrabin, layoutOf, sitDown, up } from '../support/story.ts';
import { mullering, wollerton } from '../support/networks.ts';

function linesFor(layout) {
  const pick = (items) => fc.constantFrom(...items);
  const [signal, points, track] = [
    pick([...layout.posts.values()].filter(({ kind }) => kind === 'signal').map(({ id }) => id)),
    pick(layout.points.keys()),
    pick(layout.tracks.keys()),
  ];
  const train = pick(layout.services.keys());
  const line = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((words) => words.join(' '));
  const equipment = fc.oneof(line('signal', signal), line('points', points), line('track', track));
  const routes = [...layout.routes.values()].filter(({ kind }) => kind === 'running' || kind === 'shunt');
  const [lie, number] = [pick(['normal', 'reverse']), fc.integer({ min: 1, max: 4 })];
  return fc.oneof(
    {
      weight: 12,
      arbitrary: pick(
        routes.map(({ kind, entry, exit }) => `${kind === 'shunt' ? 'shunt' : 'route'} ${entry.id} "${exit.id}"`),
      ),
    },
    { weight: 12, arbitrary: line('wait', fc.integer({ min: 1, max: 60 })) },
    { weight: 4, arbitrary: line('cancel', signal) },
    { weight: 3, arbitrary: line('points', points, lie) },
    line('auto', signal),
    line('emergency', signal),
    line('block', equipment, 'chance'),
    line('unblock', number),
    line(pick(['fail', 'repair']), equipment),
    line('tell', train, pick(['wait', 'resume'])),
    line(pick(['answer', 'hangup', 'identify', 'acknowledge', 'withdraw']), train),
    line('move', train, pick(['back', 'forward']), signal),
    line('clip', points, lie),
    line('shunt-to', train, signal),
    line(pick(['attach', 'change-ends']), train),
    line('detach', train, pick([20, 400])),
  );
}

const RAILWAYS = {
  Kurrabin: kurrabin(
    down('A'),
    up('B'),
    'C,enter,Coolabin,,,06:01,Railcar',
    'C,reverse,Kurrabin,1',
    down('D', '06:02', 'Intermodal'),
    up('E', '06:04', 'Grain'),
  ),
  Wollerton: wollerton(
    'A,enter,From Ashdale,,,07:00,Suburban',
    'B,enter,From Corrawong,,,07:00,Suburban',
    'C,enter,From Penhurst,,,07:00,Freight',
    'D,enter,From Ashdale,,,07:02,Suburban',
  ),
  Mullering: mullering(
    'A,enter,Yandering,,,09:00,Railcar',
    'B,enter,Korrelup,,,09:00,Grain',
    'C,enter,Yandering,,,09:04,Ore',
  ),
  'a flat crossing': layoutOf(
    CROSSING,
    'A,enter,West,,,06:00,Railcar',
    'B,enter,North,,,06:00,Railcar',
    'C,enter,West,,,06:02,Railcar',
  ),
};

test.each(Object.entries(RAILWAYS))('whatever is typed in enforce mode, %s stays safe', (_, layout) => {
  let passed = 0;
  fc.assert(
    fc.property(fc.array(linesFor(layout), { minLength: 120, maxLength: 200 }), (lines) => {
      const desk = sitDown(layout);
      for (const line of lines) {
        desk.try(line);
        expect(unsafe(desk.world)).toEqual([]);
      }
      passed += desk.events.filter(({ data }) => data.event === 'passed').length;
    }),
    { seed: 608, numRuns: Number(process.env.RUNS ?? 40), endOnFailure: true },
  );
  expect(passed).toBeGreaterThan(50);
});

test('the check itself can fail', () => {
  const desk = sitDown(kurrabin(down('A')));
  desk.work('route 3 7', 'until A passes 3');
  desk.world.railway.lamps.get('3').fed = 'CLEAR';
  expect(unsafe(desk.world)).toContain('signal 3 shows CLEAR into occupied DM6T');
});

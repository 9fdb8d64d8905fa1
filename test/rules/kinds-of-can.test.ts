import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadLayout } from '../../src-main/layout/load.ts';
import { ROOT } from '../support/files.ts';
import { plainLine, wollerton } from '../support/networks.ts';
import { scratch } from '../support/scratch.ts';
import { down, kurrabin, readBack, sitDown, up } from '../support/story.ts';

const PLACE = 'Down Main at 199.6';

test.each([
  ['obstruction', 'struck an obstruction'],
  ['broken-rail', 'derailed on a broken rail'],
  ['buckle', 'derailed on buckled track'],
  ['flood', 'derailed on flooded track'],
  ['fire', 'ran into a fire'],
  ['people', 'ran past people on the line'],
  ['stock', 'ran into stock'],
])('%s, ignored: the train %s', (kind, consequence) => {
  const desk = sitDown(kurrabin(down('A')));
  desk.work('route 3 Yarranook', `condition ${kind} ${PLACE}`, 'until A passes 3', 'wait 60');
  expect(desk.texts('incident')).toEqual([expect.stringContaining(`A ${consequence}`)]);
});

test.each([
  ['obstruction', 'open'],
  ['broken-rail', 'open'],
  ['buckle', 'warned'],
  ['fire', 'warned'],
  ['people', 'warned'],
  ['stock', 'warned'],
  ['flood', 'closed'],
])('beside %s, the Up Main is %s', (kind, wanted) => {
  const desk = sitDown(kurrabin(up('B')));
  desk.work(`condition ${kind} ${PLACE}`);
  desk.listen(20);
  const route = desk.try('route 4 196.8');
  desk.work('wait 20');
  const owed = desk.duties().includes('can-warn') ? 'warned' : 'open';
  expect(route.done ? owed : 'closed').toBe(wanted);
});

test.each(['people', 'stock'])('[can-warn: kept] a train warned of %s gets by unharmed', (kind) => {
  const desk = sitDown(kurrabin(down('A')), 'assess');
  desk.work(`condition ${kind} ${PLACE}`);
  desk.listen(15);
  desk.work(`can ${kind} ${PLACE}`, `report controller track ${PLACE}`, ...readBack('warn A 1'));
  desk.work(
    `report Ellerby track ${PLACE}`,
    `report Yarranook track ${PLACE}`,
    'route 3 Yarranook',
    'until A passes 7',
  );
  expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
});

test('there is no wiring to fall where the line is not electrified', () => {
  expect(sitDown(kurrabin()).refusal(`condition overhead ${PLACE}`)).toMatch(/overhead|wiring/);
});

test('fallen wiring closes the line, and a driver who is left to run and stops on sight does not excuse the desk', () => {
  const desk = sitDown(wollerton('A,enter,From Ashdale,,,07:00,Suburban'), 'assess');
  desk.work('route WN1 M23.3', 'condition overhead DM19T');
  desk.hear('the overhead wiring is down');
  expect(desk.duties()).toContain('can-protect');
  desk.hear('I can see that the overhead wiring is down');
  expect(desk.breaches()).toContain('can-protect');
});

test('a train with a defect derails, unless it is stopped and examined', () => {
  const [left, stopped] = [0, 1].map(() => {
    const desk = sitDown(kurrabin(down('A')));
    desk.work('route 3 Yarranook', 'wait 5', 'condition train-defect A', 'wait 10');
    return desk;
  });
  left.work('wait 300');
  stopped.work('emergency-call A');
  stopped.hear('I have examined the train');
  expect([left.texts('incident'), stopped.texts('incident')]).toEqual([[expect.stringContaining('seized axle')], []]);
});

test('damaged points are to be protected, and reported to the maintainer', () => {
  const desk = sitDown(kurrabin());
  desk.work('condition points 52');
  desk.hear('52 points have failed');
  expect(desk.duties()).toEqual(['can-protect', 'can-record', 'can-report']);
});

test.each([
  ['06:00 07:00', true],
  ['12:00 20:00', false],
])('a heat restriction for the hours %s: a warning owed at six is %s', (hours, owed) => {
  const desk = sitDown(kurrabin(down('A')));
  desk.work('route 3 Yarranook', `condition heat all lines from 199 to 201 60 hours ${hours}`);
  desk.listen(30);
  expect(desk.duties().includes('can-warn')).toBe(owed);
});

test('a network adds a kind of its own, which no other has', () => {
  const network = `${readFileSync(join(ROOT, 'layouts/networks/arc.yaml'), 'utf8')}
conditions:
  landslip: { title: Landslip, says: there is a landslip, response: stop }`;
  const path = scratch({ 'own.yaml': network, 'layout.yaml': plainLine('own.yaml', ['name: 1, kind: home, km: 1']) });
  const desk = sitDown(loadLayout(path('layout.yaml')));
  desk.work('condition landslip Main at 2.5');
  desk.hear('there is a landslip on the Main at 2.5');
  expect(desk.duties()).toEqual(expect.arrayContaining(['can-protect', 'can-record']));
  expect(sitDown(kurrabin()).refusal(`condition landslip ${PLACE}`)).toContain('landslip');
});

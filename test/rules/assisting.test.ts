import { expect, test } from 'vitest';
import { mullering } from '../support/networks.ts';
import { atHome, standing } from '../support/scenes.ts';
import { consultAll, kurrabin, readBack, sitDown } from '../support/story.ts';

const STEPS = {
  record: ['can disabled A length 50'],
  method: ['report controller train A', 'until reply'],
  stay: readBack('tell A wait'),
  help: ['tell A help', 'until reply'],
  warn: readBack('warn B 1'),
};
const AUTHORITY = 'authorise B 3 7 last in A DM8T failed none block occupied restricted';

/** A has failed at the platform and B is at signal 3. Every step is taken, with these in place of the usual ones. */
function arranged(changes: Partial<typeof STEPS> = {}, mode?: 'assess') {
  const desk = sitDown(kurrabin(standing('A', 200.2), atHome('B')), mode);
  desk.work('wait 1', 'fail train A disabled');
  desk.hear('My train has failed');
  desk.work(...Object.values({ ...STEPS, ...changes }).flat());
  desk.work('identify B', ...consultAll('3', '7'), 'block points 52 B');
  return desk;
}

test('[assist-arranged: kept] with every step taken, help goes in with the place and length in writing', () => {
  const desk = arranged();
  desk.work(...readBack(AUTHORITY));
  desk.hear('behind another train');
  expect(desk.said()).toMatch(/I have copied it.*50 m long, is disabled on the Down Main from 200.15 to 200.2/);
  expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
});

test.each([
  ['the controller has chosen no method', { method: [] }],
  ['the crew has not been told to stay', { stay: [] }],
  ['the crew has not been told of the help', { help: [] }],
  ['the crew has been released again', { help: [...STEPS.help, 'tell A resume', 'until reply'] }],
  ['the controller has agreed to help from the front', { help: [...STEPS.help, 'method A front', 'until reply'] }],
])('[assist-arranged: broken] %s', (_, changes) => {
  const desk = arranged(changes, 'assess');
  desk.work(AUTHORITY);
  expect(desk.breaches()).toContain('assist-arranged');
});

test.each(['can disabled A', 'can disabled A length 20'])('"%s" does not give the driver its length', (line) => {
  const desk = arranged({ record: [line] }, 'assess');
  desk.work(AUTHORITY);
  expect(desk.texts('breach').join()).toMatch(/length|long/);
});

test('[stay-read-back: broken] the undertaking to stay is never confirmed', () => {
  const desk = arranged({ stay: ['tell A wait', 'until reply', 'hangup A'] }, 'assess');
  desk.work(...readBack(AUTHORITY));
  desk.listen(700);
  expect(desk.breaches()).toContain('stay-read-back');
});

test('on Arc the desk is the controller, and chooses the method itself', () => {
  const desk = sitDown(mullering('A,start,Mullering,Main,,09:00,Railcar,,down'));
  desk.work('wait 1', 'fail train A disabled');
  desk.hear('My train has failed');
  desk.work('can disabled A length 55', 'method A rear');
  expect(desk.texts('decision')).toEqual([expect.stringMatching(/Mullering Control .* assisted from the rear/)]);
  expect(desk.duties()).toEqual([]);
});

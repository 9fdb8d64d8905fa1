import { expect, test } from 'vitest';
import { FROM_WEST, plainLine } from '../support/networks.ts';
import { kurrabin, layoutOf, sitDown } from '../support/story.ts';

function reported(condition: string) {
  const desk = sitDown(kurrabin(), 'assess');
  desk.work(`condition ${condition}`);
  desk.listen(20);
  return desk;
}

test('a caller gives the line, the kilometrage and a landmark, and no track circuit', () => {
  const said = reported('stock Down Main at 199.6').said();
  expect(said).toContain('on the Down Main at 199.6, on the Ellerby side of the platform');
  expect(said).not.toMatch(/DM\d+T/);
});

test.each([
  ['Nowhere at 199.6', /no line called "Nowhere".*Up Main, Down Main/],
  ['Down Main at 900', /runs from 195.4 to 206.0/],
])('"%s" is no place', (place, message) => {
  expect(sitDown(kurrabin()).refusal(`can stock ${place}`)).toMatch(message);
});

test('a fault placed by kilometrage stays there when a signal is added', () => {
  const metWith = (...more: string[]) => {
    const signals = [...more, 'name: 1, kind: home, km: 1', 'name: 2, kind: starting, km: 2'];
    const desk = sitDown(layoutOf(plainLine('artc', signals), FROM_WEST));
    desk.work('condition broken-rail Main at 3.3 unreported', 'route 1 East', 'wait 400');
    return desk.texts('incident');
  };
  const derailed = ['A derailed on a broken rail on the Main at 3.3.'];
  expect([metWith(), metWith('name: "0.5", kind: automatic, km: 0.5')]).toEqual([derailed, derailed]);
});

test.each(['vague', 'said Up Main at 199.6'])('a caller who is unsure (%s) gives the place only when asked', (how) => {
  const desk = reported(`people Down Main at 199.6 ${how}`);
  const shown = [
    desk.said(),
    ...desk.exercise.session.alarms,
    ...[...desk.world.duties.values()].map(({ what }) => what),
  ];
  expect(shown.join('\n')).not.toContain('Down Main at 199.6');
  desk.work('ask controller where');
  desk.hear('on the Down Main at 199.6');
  desk.work('can people Down Main at 199.6');
  expect(desk.duties()).not.toContain('can-record');
});

test("[can-record: broken] a mistaken caller's place is written down unquestioned", () => {
  const desk = reported('people Down Main at 199.6 said Up Main at 199.6');
  desk.work('can people Up Main at 199.6');
  desk.listen(900);
  expect(desk.breaches()).toContain('can-record');
});

test('[can-record: broken] limits that take in everything are no way round questioning a vague caller', () => {
  const desk = reported('stock Down Main at 199.6 vague');
  desk.work('can stock all lines from 190 to 210');
  expect(desk.duties()).toContain('can-record');
});

test('[can-record: broken] a restriction of a few metres is not covered by limits elsewhere on its track circuit', () => {
  const desk = reported('speed Down Main from 200.600 to 200.605 20');
  desk.work('can speed Down Main from 200.800 to 200.805 20');
  expect([...desk.world.duties.values()].map(({ what }) => what)).toContainEqual(
    expect.stringContaining('Correct the place'),
  );
});

import { describe, expect, test } from 'vitest';
import { down, kurrabin, readBack, sitDown } from '../support/story.ts';

const PLACE = 'Down Main from 200.2 to 200.5';
const RIGHT = `can speed ${PLACE} 40 instructions Slow`;

function restricted() {
  const desk = sitDown(kurrabin(down('A')), 'assess');
  desk.work('route 3 Yarranook', `condition speed ${PLACE} 40`);
  desk.hear('speed is limited');
  return desk;
}

describe('the items', () => {
  test.each([
    RIGHT,
    `can speed ${PLACE} 40 instructions`,
    'can speed Down Main from 200 to 200.6 40 instructions Slow',
    'can speed Down Main from 200.5 to 200.2 40 instructions Slow',
  ])('[can-record: kept] %s', (line) => {
    const desk = restricted();
    desk.work(line);
    expect(desk.duties()).not.toContain('can-record');
  });

  test.each([
    `can stock ${PLACE}`,
    `can speed ${PLACE} 60 instructions Slow`,
    'can speed Down Main from 200.2 to 200.3 40 instructions Slow',
    'can speed Up Main from 200.2 to 200.5 40 instructions Slow',
    `can speed ${PLACE} 40`,
    `can speed ${PLACE} 40 instructions Do not exceed 80 km/h`,
    `can speed ${PLACE} 40 block-working instructions Slow`,
    `can speed ${PLACE} 40 level-crossing instructions Slow`,
    `can speed ${PLACE} 40 restraint instructions Slow`,
    `can speed ${PLACE} 40 hours 12:00 13:00 instructions Slow`,
  ])('[can-record: broken] %s', (line) => {
    const desk = restricted();
    desk.try(line);
    expect(desk.duties()).toContain('can-record');
  });
});

describe('a warning', () => {
  test('[pass-read-back: broken] limits that are copied wrongly are confirmed, and the driver goes by them', () => {
    const desk = restricted();
    desk.world.readBackErrors.push('limit');
    desk.work(RIGHT, ...readBack('warn A 1'), 'until A passes 7');
    expect(desk.breaches()).toContain('pass-read-back');
    expect(desk.texts('breach').join()).toMatch(/A ran over a speed restriction/);
  });

  test.each([
    `can speed ${PLACE} 80 instructions Slow`,
    'can speed Down Main from 200.4 to 200.5 40 instructions Slow',
  ])('[can-warn: broken] the driver goes by a wrong form: %s', (line) => {
    const desk = restricted();
    desk.work(line, ...readBack('warn A 1'), 'until A passes 7');
    expect(desk.breaches()).toContain('can-warn');
    expect(desk.texts('breach').join()).toMatch(/avoidable-harm. A ran over a speed restriction/);
  });
});

describe('the end of a CAN', () => {
  function lifted() {
    const desk = restricted();
    desk.work(RIGHT, ...readBack('warn A 1'), `repair track ${PLACE}`);
    desk.hear('is lifted');
    return desk;
  }
  const speedThere = (desk: ReturnType<typeof lifted>) => {
    desk.work('until A passes 3');
    let slowestMs = Infinity;
    desk.until(() => {
      slowestMs = Math.min(slowestMs, desk.train('A').speedMs);
      return desk.texts('movement').some((text) => text.includes('passed signal 7'));
    });
    return Math.round(slowestMs * 3.6);
  };

  test('[can-record: kept] passed on, it frees the driver', () => {
    const desk = lifted();
    desk.work('end-can 1', 'until reply');
    expect(desk.duties()).toEqual([]);
    expect(speedThere(desk)).toBeGreaterThan(60);
  });

  test('[can-record: broken] kept to the desk, it is owed and the driver still slows', () => {
    const desk = lifted();
    desk.work('end-can 1 to nobody');
    expect(desk.duties()).toEqual(['can-record']);
    expect(speedThere(desk)).toBeLessThanOrEqual(40);
  });
});

test('[can-record: broken] a place only a few metres long is still not covered by a form for somewhere else', () => {
  const desk = sitDown(kurrabin(), 'assess');
  desk.work('condition stock Down Main from 199.6 to 199.605');
  desk.listen(15);
  desk.work('can stock Down Main from 202.6 to 202.605', 'wait 700');
  expect(desk.breaches()).toContain('can-record');
});

test.each([
  ['Down Main from 199 to 201', []],
  ['all lines from 195 to 207', ['can-record']],
])('[can-record: kept] limits of "%s" for a spot bring %j', (place, breaches) => {
  const desk = sitDown(kurrabin(), 'assess');
  desk.work('condition speed Down Main at 199.6 40');
  desk.listen(15);
  desk.work(`can speed ${place} 40 instructions`, 'report controller track DM8T', 'wait 700');
  expect(desk.breaches()).toEqual(breaches);
});

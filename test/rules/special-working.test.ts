import { describe, expect, test } from 'vitest';
import { ASSURED, consultAll, kurrabin, readBack, seek, sitDown } from '../support/story.ts';

/** A stands at signal 11, which has failed, and is for the single line to Coolabin. */
function forTheBranch(mode?: 'assess', ...others: string[]) {
  const desk = sitDown(kurrabin('A,start,Kurrabin,1,,06:00,Railcar,,down', ...others), mode);
  desk.work('fail signal 11', 'route 11 C204.1');
  desk.hear('I am standing at signal 11');
  desk.work('identify A', ...consultAll('11'), 'block points 55 A', 'block points 56 A');
  return desk;
}
const SPA = 'spa A 11 Coolabin';
const GO = readBack('authorise A 11 C204.1 last none failed signal 11 block clear');

describe('a Special Proceed Authority', () => {
  test('[special-authorised: kept] the controller numbers it, the driver hears that number, and its form is recorded', () => {
    const desk = forTheBranch('assess');
    desk.work(...seek(SPA), ...readBack(`special ${SPA}`, 'A'), ...GO, 'until A passes 11');
    const [, number] = /Its number is (\d+)/.exec(desk.said());
    expect(desk.said()).toContain(`I read back. Special Proceed Authority ${number}`);
    expect(desk.events.filter(({ kind }) => kind === 'form').map(({ data }) => data.form)).toContain('NRF 005');
    expect(desk.breaches()).toEqual([]);
  });

  test('[special-authorised: broken] it is issued unasked, or before the controller has decided', () => {
    const desk = forTheBranch();
    expect(desk.refusal(`special ${SPA}`)).toMatch(/^special-authorised/);
    desk.work(`seek ${SPA} ${ASSURED}`, 'until reply');
    expect(desk.refusal(`special ${SPA}`)).toMatch(/^special-authorised/);
  });

  test('the controller refuses when an assurance is missing, and says which', () => {
    const desk = forTheBranch();
    desk.work(`seek ${SPA} exclusive ended protected`);
    desk.hear('You have not assured me that communications are working.');
    expect(desk.refusal(`special ${SPA}`)).toMatch(/^special-authorised/);
  });

  test('a refusal stands until the controller is asked again and agrees', () => {
    const desk = forTheBranch();
    desk.work('fail party controller refuses', ...seek(SPA), 'repair party controller');
    expect(desk.said()).toContain('I do not authorise');
    expect(desk.refusal(`special ${SPA}`)).toMatch(/^special-authorised/);
    desk.work(...seek(SPA));
    expect(desk.try(`special ${SPA}`).done).toBe(true);
  });

  test('[special-authorised: broken] the line is assured as protected with a broken rail on it', () => {
    const desk = forTheBranch();
    desk.work('condition broken-rail Branch at 203');
    desk.hear('broken rail');
    expect(desk.refusal(`seek ${SPA} ${ASSURED}`)).toMatch(/^special-authorised/);
  });

  test('[special-authorised: broken] the line closes between the number being given and the authority being issued', () => {
    const desk = forTheBranch('assess');
    desk.work(...seek(SPA), 'condition broken-rail Branch at 203');
    desk.hear('broken rail');
    desk.work(...readBack(`special ${SPA}`, 'A'), ...GO);
    expect(desk.breaches()).not.toEqual([]);
  });

  test('its number does not serve for pilot staff working', () => {
    const desk = forTheBranch();
    desk.work(...seek(SPA));
    expect(desk.refusal('special pilot-staff A 11 Coolabin')).toMatch(/^special-authorised/);
  });
});

describe('pilot staff working', () => {
  const PILOTED = 'pilot-staff A 11 Coolabin';

  test('[special-authorised: kept] the train waits for the pilot, who rides with it', () => {
    const desk = forTheBranch();
    desk.work(...seek(PILOTED));
    expect(desk.refusal(`special ${PILOTED}`)).toMatch(/^special-authorised: The pilot is not at this end/);
    desk.hear('I am at signal 11, with the pilot staff');
    desk.work(...readBack(`special ${PILOTED}`, 'A'), ...GO, 'until A leaves');
    expect([desk.breaches(), desk.texts('incident')]).toEqual([[], []]);
  });

  test('[special-authorised: broken] it is ended while a train has the pilot staff', () => {
    const desk = forTheBranch();
    desk.work(...seek(PILOTED));
    desk.hear('I am at signal 11, with the pilot staff');
    desk.work(...readBack(`special ${PILOTED}`, 'A'), ...GO, 'until A passes 11');
    expect(desk.refusal('end-pilot-staff')).toMatch(/^special-authorised: A has the pilot staff/);
  });

  test('the pilot is left at the far end, comes back by road, and the working is then ended', () => {
    const desk = forTheBranch('assess');
    desk.work(...seek(PILOTED));
    desk.hear('I am at signal 11, with the pilot staff');
    desk.work(...readBack(`special ${PILOTED}`, 'A'), ...GO, 'until A leaves');
    desk.listen(20);
    expect(desk.world.knowledge.pilotWorking.pilotAt).toBe('finish');
    desk.work('pilot 11');
    desk.hear('I am at signal 11, with the pilot staff');
    desk.work('end-pilot-staff', 'until reply');
    expect([desk.world.knowledge.pilotWorking, desk.breaches()]).toEqual([undefined, []]);
  });

  test('the repaired signal may not send a train in without the pilot until the working is ended', () => {
    const desk = forTheBranch();
    desk.work(...seek(PILOTED), 'cancel 11', 'wait 130', 'repair signal 11');
    expect(desk.refusal('route 11 C204.1')).toMatch(/pilot/i);
  });
});

describe('a Track Occupancy Authority', () => {
  function blocked() {
    const desk = sitDown(kurrabin());
    desk.work('request occupancy 20 Down Main from 200.2 to 200.4');
    desk.hear('Tell me when we are protected');
    desk.work('block signal 3 Work');
    return desk;
  }

  test('[special-authorised: kept] it is issued once the controller has authorised it', () => {
    const desk = blocked();
    desk.work('block signal 21 Work');
    expect(desk.refusal('protect 1')).toMatch(/^special-authorised/);
    desk.work(`seek-occupancy 1 ${ASSURED}`);
    desk.hear('Its number is');
    desk.work(...readBack('protect 1', 'PO1'));
    expect(desk.events.filter(({ kind }) => kind === 'form').map(({ data }) => data.form)).toContain('NRF 002');
  });

  test('[special-authorised: broken] it is assured as protected with a way in open', () => {
    expect(blocked().refusal(`seek-occupancy 1 ${ASSURED}`)).toMatch(/^special-authorised: .*21/);
  });
});

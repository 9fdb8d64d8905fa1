/** A trainer's changes to the timetable. They are made in the session's own copy of it. */
import { colleaguesOf } from '../../knowledge/knowledge.ts';
import { knownNames } from '../../layout/input-error.ts';
import { sure, type Service } from '../../layout/model.ts';
import { reportTimes } from '../../people/drivers/timekeeping.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { counted } from '../../protocol/prose.ts';
import { formatMinute } from '../../protocol/time.ts';
import { Refused } from '../judging.ts';
import { sameName } from '../looking-up.ts';
import { originOf } from '../traffic.ts';
import type { World } from '../world.ts';

function serviceNamed({ layout: { services } }: World, name: string): Service {
  const service = [...services.values()].find(({ number }) => sameName(number, name));
  if (!service) throw new Refused(`There is no train called "${name}". ${knownNames(services.keys())}`);
  return service;
}

function shifted({ origin, calls, ...service }: Service, byS: number): Service {
  const later = (timeS: number | undefined): number | undefined => (timeS === undefined ? undefined : timeS + byS);
  return {
    ...service,
    origin: origin && { ...origin, timeS: origin.timeS + byS },
    calls: calls.map((call) => ({ ...call, arriveS: later(call.arriveS), departS: later(call.departS) })),
  };
}

function book(world: World, service: Service): string {
  const { number } = service;
  const dueS = (each: string): number => originOf(world, each).timeS;
  world.layout.services.set(number, service);
  world.waiting = world.waiting.filter((each) => each !== number);
  world.coming = [...new Set([...world.coming, number])].toSorted((a, b) => dueS(b) - dueS(a));
  return `${number} is due at ${formatMinute(dueS(number))}.`;
}

function checkOwn({ knowledge }: World, { number, origin }: Service): void {
  if (origin && 'boundary' in origin && knowledge.adjoining.includes(origin.boundary.neighbour))
    throw new Refused(`${number} comes from the desk at ${origin.boundary.neighbour}. Do that at that desk.`);
}

export function addTrain(world: World, { train, like, minutes }: CommandOf<'add'>): string {
  const model = serviceNamed(world, like);
  if (/["“”\p{Cc}]/u.test(train)) throw new Refused('A train number cannot hold a double quote.');
  if (
    [...world.layout.services.keys(), ...colleaguesOf(world).map(({ name }) => name)].some((name) =>
      sameName(name, train),
    )
  )
    throw new Refused(`The name ${train} is taken. Give the train another number.`);
  if (!model.origin)
    throw new Refused(`${model.number} is formed by another train. Name one that comes in, or starts.`);
  checkOwn(world, model);
  // What it would form keeps its own number, so the new train does that work under this one.
  const rest = world.layout.services.get(model.forms ?? '');
  const whole = {
    ...model,
    number: train,
    description: `Added, like ${model.number}`,
    calls: [...model.calls, ...(rest?.calls ?? [])],
    leavesBy: (rest ?? model).leavesBy,
    forms: undefined,
  };
  return book(world, shifted(whole, world.nowS + minutes * 60 - model.origin.timeS));
}

export function delayTrain(world: World, { train, minutes }: CommandOf<'delay'>): string {
  const service = serviceNamed(world, train);
  const { number, origin } = service;
  const [id, driver] = [...world.drivers].find(([, each]) => each.service === number) ?? [];
  if (id === undefined || !driver) {
    checkOwn(world, service);
    if (!origin || ![...world.coming, ...world.waiting].includes(number))
      throw new Refused(`${number} is neither running nor still to come in.`);
    return book(world, shifted(service, Math.max(world.nowS - origin.timeS, 0) + minutes * 60));
  }
  const standing = (driver.dwellUntilS ?? 0) > world.nowS;
  const stop = service.calls.slice(driver.nextCall).find(({ stops }) => stops);
  if (standing) {
    driver.dwellUntilS = sure(driver.dwellUntilS) + minutes * 60;
    reportTimes(world, id, driver);
  } else if (stop) {
    const departS = Math.max(stop.departS ?? 0, world.nowS) + minutes * 60;
    world.layout.services.set(number, {
      ...service,
      calls: service.calls.map((call) => (call === stop ? { ...call, departS } : call)),
    });
  } else throw new Refused(`${number} has no more stops at which to be held. Disable it instead.`);
  return `${number} will be ${counted(minutes, 'minute')} late away from ${standing ? 'where it stands' : stop?.place}.`;
}

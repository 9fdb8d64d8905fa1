/** Work on track that a trainer or a drill has someone ask for, or that the desk inherits. */
import { applyBlock } from '../../interlocking/blocking.ts';
import { enterWork, noteCause, putWorkInForce } from '../../knowledge/changes/protection.ts';
import { siteIn, sitesTogether, siteWords, type Site } from '../../layout/kilometrage.ts';
import { sure, type Layout } from '../../layout/model.ts';
import { sendOnErrand } from '../../people/people.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { WORK_TITLES, type WorkKind } from '../../protocol/terms.ts';
import { placingOf } from '../../talk/conditions.ts';
import { officerOf } from '../../talk/parties.ts';
import type { WorkTerms } from '../../talk/terms.ts';
import { placingFor, siteNamed } from '../places.ts';
import type { World } from '../world.ts';
import { recordBlock } from './blocking.ts';

/** Invented, like the railways. */
const OFFICERS = ['Kerrigan', 'Dimasi', 'Thorne', 'Wakeford', 'Halloran', 'Tran'];
const PURPOSES: Record<WorkKind, string[]> = {
  worksite: ['an inspection, with hand tools', 'oiling rail joints', 'clearing a drain'],
  occupancy: ['replacing sleepers', 'welding a rail', 'tamping'],
  possession: ['ballast cleaning', 'relaying the track'],
};

function newWork(world: World, kind: WorkKind, site: Site, purpose: string | undefined): WorkTerms {
  const number = ++world.gangsMade;
  const nth = (choices: string[]): string => sure(choices[(number - 1) % choices.length]);
  return {
    ...siteIn(site),
    number,
    kind,
    authority: `${WORK_TITLES[kind]} ${number}`,
    holder: officerOf(number).name,
    officer: nth(OFFICERS),
    purpose: purpose ?? nth(PURPOSES[kind]),
  };
}

export const siteOfWork = (layout: Layout, places: readonly string[]): Site =>
  sitesTogether(places.map((name) => siteNamed(layout, name)));

export function stageRequest(world: World, command: CommandOf<'request'>): string {
  const site = siteOfWork(world.layout, command.tracks);
  const told = placingFor(world.layout, site, command);
  const work = { ...newWork(world, command.kind, site, command.purpose), minutes: command.minutes };
  const said = { ...work, ...told.site, ...(told.vague && { officer: undefined, purpose: undefined }) };
  world.gangs.push({ work, told, on: [], admitted: [] });
  sendOnErrand(
    world,
    { is: 'call', by: officerOf(work.number), tidings: { is: 'work-wanted', work: said, placing: told } },
    0,
  );
  return `A Protection Officer will ring about work ${siteWords(site)}.`;
}

export type InheritedWork = Pick<WorkTerms, 'kind' | 'authority' | 'holder' | 'purpose'> & {
  site: Site;
  signals?: string[];
};

/** It is protected as an earlier shift left it: by blocks on the signals named, or else on its track. */
export function stageWorksite(world: World, { kind, site, purpose, authority, holder, signals }: InheritedWork): void {
  const work = { ...newWork(world, kind, site, purpose), authority, holder };
  world.gangs.push({ work, told: placingOf(world.layout, site), on: work.tracks, admitted: [] });
  enterWork(world, work);
  for (const name of signals ?? work.tracks) {
    const applied = applyBlock(world.interlocking, {
      equipment: signals ? 'signal' : 'track',
      name,
      reason: authority,
      holder,
    });
    if ('lock' in applied) continue;
    noteCause(world, applied.number, { work: work.number });
    recordBlock(world, applied, 'applied');
  }
  putWorkInForce(world, work.number);
}

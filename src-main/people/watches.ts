/** A driver's reports of having gone through a length of line: to give up a token, say, or under block working. */

import { blockTitle } from '../knowledge/enquiries.ts';
import { driverOf } from '../knowledge/parties.ts';
import { endWarrant, warrantName } from '../knowledge/warrants.ts';
import { postTitle, sure, type Route } from '../layout/model.ts';
import type { Train } from '../railway/railway.ts';
import { headLeg, legsUnder } from '../railway/trains.ts';
import { isReachable, passOn, ringDesk } from './calls.ts';
import { SHORT_OF_POST_M } from './lookout.ts';
import type { Driver, News, Report, Watch, World } from './world.ts';

function reportOf(world: World, train: Train, { about, limit }: Watch, atLimit: boolean): Report {
  const news: News = { is: 'through', train: train.id, number: train.number, about, at: atLimit ? limit : undefined };
  if ('block' in about)
    return {
      news,
      words: `${train.number} has left ${blockTitle(sure(world.layout.routes.get(about.block)))} complete. It is not obstructed.`,
    };
  if ('blockWorking' in about) return { news, words: `${train.number} is clear of the block, complete.` };
  const warrant = world.knowledge.warrants.find(({ number }) => number === about.warrant);
  const where = atLimit ? `standing at ${postTitle(sure(world.layout.posts.get(limit ?? '')))}` : 'clear of its limits';
  return {
    news,
    words: `${train.number} is ${warrant?.section ? 'out of the section' : where}, complete. I give up ${warrant ? warrantName(warrant) : 'my authority'}.`,
  };
}

export function keepWatch(world: World, train: Train, driver: Driver): void {
  const party = driverOf(train.id);
  driver.watches = driver.watches.filter((watch) => {
    const on = legsUnder(world.railway, train).some(({ track }) => watch.tracks.includes(track.id));
    const { post, lengthM } = headLeg(world.railway, train);
    const atLimit =
      train.speedMs === 0 &&
      post !== undefined &&
      post.id === watch.limit &&
      lengthM - train.headM < 2 * SHORT_OF_POST_M;
    watch.entered ||= on;
    if (!watch.entered || (on && !atLimit)) return true;
    if (isReachable(world, party))
      ringDesk(world, party, { about: 'report', report: reportOf(world, train, watch, atLimit) });
    // With no radio, a token can still be put back in its instrument.
    else if ('warrant' in watch.about && watch.limit === undefined) endWarrant(world, watch.about.warrant, 'fulfilled');
    else return true;
    return false;
  });
}

/** The neighbour takes what the train holds, and passes on its reports. */
export function handOverWatches(world: World, train: Train, neighbour: string): void {
  for (const { number } of world.knowledge.warrants.filter((warrant) => warrant.train === train.id))
    endWarrant(world, number, 'fulfilled', neighbour);
  for (const watch of world.drivers.get(train.id)?.watches ?? []) {
    if (!('warrant' in watch.about))
      passOn(world, driverOf(train.id), { about: 'report', report: reportOf(world, train, watch, false) });
  }
}

export function watchBlock(driver: Driver, { id, tracks }: Route): void {
  driver.watches.push({ tracks: tracks.map((track) => track.id), entered: false, about: { block: id } });
}

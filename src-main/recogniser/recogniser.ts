/** What a window's worker and the command line need to turn sound into words. */
export { Bias } from './bias.ts';
export { loadMoonshine, warmUp, type Moonshine } from './moonshine.ts';
export { Utterance } from './utterance.ts';

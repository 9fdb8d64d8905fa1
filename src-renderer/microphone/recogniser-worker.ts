/** The recogniser, on a thread of its own in the window. Sound goes no further than this. */
import { messageOf } from '../../src-main/protocol/prose.ts';
import { MODEL_FOLDER } from '../../src-main/recogniser/model-files.ts';
import { Bias, loadMoonshine, Utterance, warmUp } from '../../src-main/recogniser/recogniser.ts';

export type ToRecogniser =
  { type: 'begin'; names: string[]; rateHz: number } | { type: 'sound'; samples: Float32Array } | { type: 'end' };

/** It is ready once, and then answers each `end` with words. After an error it is of no more use. */
export type FromRecogniser = { type: 'ready' } | { type: 'words'; words: string } | { type: 'error'; message: string };

const answer = (message: FromRecogniser): void => postMessage(message);

const model = loadMoonshine(async (name) => {
  const response = await fetch(`/${MODEL_FOLDER}/${name}`);
  if (!response.ok) throw new Error(`${name} is missing`);
  return new Uint8Array(await response.arrayBuffer());
});

let utterance: Utterance | undefined;

async function obey(message: ToRecogniser): Promise<void> {
  if (message.type === 'begin') utterance = new Utterance(await model, new Bias(message.names), message.rateHz);
  else if (message.type === 'sound') await utterance?.add(message.samples);
  else {
    answer({ type: 'words', words: (await utterance?.end()) ?? '' });
    utterance = undefined;
  }
}

const report = (error: unknown): void => answer({ type: 'error', message: messageOf(error) });

let queue = model.then(warmUp).then(() => answer({ type: 'ready' }), report);
addEventListener('message', ({ data }: MessageEvent<ToRecogniser>) => {
  queue = queue.then(() => obey(data)).catch(report);
});

/** The words in the WAV files that a script plays. They are recognised before it runs, since a run cannot wait. */
import { readFile } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import decodeWav from '@audio/decode-wav';
import { InputError, type Problem } from '../layout/input-error.ts';
import type { Layout } from '../layout/model.ts';
import { fileError, readBytes } from '../layout/text-file.ts';
import { messageOf } from '../protocol/prose.ts';
import { LONGEST_SPEECH } from '../protocol/speech.ts';
import { LONGEST_UTTERANCE_S, MODEL_FOLDER } from '../recogniser/model-files.ts';
import type { Moonshine } from '../recogniser/moonshine.ts';
import type { ScriptLine, WrittenLine } from '../training/script.ts';
import { RENDERER } from './file-paths.ts';

const MOST_MIB = 128;
const RATES_HZ = { least: 4000, most: 768_000 };

interface Sound {
  samples: Float32Array;
  rateHz: number;
}

function readSound(file: string): Sound {
  const unusable = (message: string): InputError => new InputError({ file, message });
  const bytes = readBytes(file, MOST_MIB);
  if (bytes.length === 0) throw unusable('the file is empty. Record it again.');
  let decoded: { channelData: Float32Array[]; sampleRate: number };
  try {
    // A copy, because the decoder needs samples that are aligned in memory.
    decoded = decodeWav(new Uint8Array(bytes));
  } catch (error) {
    const cause = messageOf(error);
    throw unusable(
      `${cause.startsWith('Not a WAV') ? 'this is not a WAV file' : `this WAV file cannot be read (${cause})`}. Save the sound as PCM WAV.`,
    );
  }
  const { channelData: channels, sampleRate: rateHz } = decoded;
  const [first] = channels;
  if (!first) throw unusable('the file holds no sound: it is cut short, or nothing was recorded. Record it again.');
  if (rateHz < RATES_HZ.least || rateHz > RATES_HZ.most)
    throw unusable(`speech cannot be recognised at ${rateHz} samples a second. Save it at 16,000 or 48,000.`);
  if (first.length > rateHz * LONGEST_UTTERANCE_S)
    throw unusable(`the sound is longer than ${LONGEST_UTTERANCE_S} seconds. Play one turn of speech at a time.`);
  const samples = first.map(
    (_, at) => channels.reduce((sum, channel) => sum + (channel[at] || 0), 0) / channels.length,
  );
  return { samples, rateHz };
}

const namesOn = ({ location, services, tracks, points, posts, sections, legs, diagram }: Layout): string[] => [
  location,
  ...[services, tracks, points, posts, sections].flatMap((named) => [...named.keys()]),
  ...[...posts.values()].flatMap((post) => (post.kind === 'boundary' ? post.neighbour : [])),
  ...legs.flatMap(({ line, place }) => [line.name, place?.name ?? '']),
  ...diagram.levelCrossings.map(({ name }) => name),
];

let model: Promise<Moonshine> | undefined;

/** The recogniser's code and model are loaded only by a script that plays something. */
async function recogniserFor(names: string[]): Promise<(sound: Sound) => Promise<string>> {
  const { Bias, loadMoonshine, Utterance } = await import('../recogniser/recogniser.ts');
  const loaded = await (model ??= loadMoonshine((name) => {
    const file = join(RENDERER, MODEL_FOLDER, name);
    return readFile(file).catch((error: unknown) => Promise.reject(fileError(file, error)));
  }));
  const bias = new Bias(names);
  return async ({ samples, rateHz }) => {
    const utterance = new Utterance(loaded, bias, rateHz);
    await utterance.add(samples);
    return utterance.end();
  };
}

/** Turns each `play` into the `speak` that was heard in it. Every file is checked before any is recognised. */
export async function withSoundsHeard(
  scriptFile: string,
  script: WrittenLine[],
  layout: Layout,
): Promise<ScriptLine[]> {
  const pathOf = (file: string): string => (isAbsolute(file) ? file : join(dirname(scriptFile), file));
  const problems = script.flatMap((written): Problem[] => {
    try {
      if ('sound' in written) readSound(pathOf(written.sound.file));
      return [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [{ file: scriptFile, line: written.line, message: error.message }];
    }
  });
  if (problems.length > 0) throw new InputError(...problems);

  let recognise: ((sound: Sound) => Promise<string>) | undefined;
  const heard: ScriptLine[] = [];
  for (const written of script) {
    if (!('sound' in written)) {
      heard.push(written);
      continue;
    }
    const {
      line,
      sound: { party, file },
    } = written;
    recognise ??= await recogniserFor(namesOn(layout));
    const words = await recognise(readSound(pathOf(file)));
    if (words.length > LONGEST_SPEECH)
      throw new InputError({
        file: scriptFile,
        line,
        message: `${file}: that is too much to say in one turn. Divide it.`,
      });
    heard.push(
      words ? { line, command: { type: 'speak', party, words, voice: true } } : { line, silence: { party, file } },
    );
  }
  return heard;
}

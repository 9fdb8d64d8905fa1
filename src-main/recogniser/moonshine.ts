/** Moonshine Tiny on ONNX Runtime: from sound, and the tokens so far, to the likelihood of each next token. */
import { env, InferenceSession, Tensor } from 'onnxruntime-web/wasm';
import { MODEL_FILES, SAMPLE_RATE_HZ } from './model-files.ts';

/** Gives one of `MODEL_FILES`, from wherever this host keeps them. */
export type ReadModelFile = (name: string) => Promise<Uint8Array>;

export const START_TOKEN = 1;
export const END_TOKEN = 2;

const HEADS = 8;
const HEAD_SIZE = 36;

/** Several readings of one sound, each of which grows by a token at each step. */
export interface Reading {
  /** Reading `i` is reading `from` of the last step and then `token`. Gives each one's logits for its next token. */
  step(readings: { from: number; token: number }[]): Promise<Float32Array[]>;
}

export interface Moonshine {
  /** The text of each token. One that begins a word begins with a space, and one that is not text is empty. */
  tokens: string[];
  read(samples: Float32Array): Promise<Reading>;
}

function tensorOf(outputs: InferenceSession.ReturnType, name: string): Tensor {
  const tensor = outputs[name];
  if (!tensor) throw new Error(`The speech model gave no ${name}.`);
  return tensor;
}

/** The given rows of a batch, as a new batch. */
function rowsOf({ data, dims }: Tensor, rows: number[]): Tensor {
  const size = data.length / (dims[0] ?? 1);
  const picked = new Float32Array(size * rows.length);
  for (const [index, row] of rows.entries())
    picked.set((data as Float32Array).subarray(row * size, (row + 1) * size), index * size);
  return new Tensor('float32', picked, [rows.length, ...dims.slice(1)]);
}

function readingOf(decoder: InferenceSession, encoded: Tensor): Reading {
  const caches = decoder.inputNames.filter((name) => name.startsWith('past_key_values'));
  const empty = new Tensor('float32', [], [0, HEADS, 1, HEAD_SIZE]);
  const feeds: Record<string, Tensor> = Object.fromEntries(caches.map((name) => [name, empty]));
  let first: InferenceSession.ReturnType | undefined;
  let last: InferenceSession.ReturnType | undefined;
  return {
    async step(readings) {
      const rows = readings.map(({ from }) => from);
      for (const name of caches) {
        const present = name.replace('past_key_values', 'present');
        // What was made of the sound is the same for every reading, and the model broadcasts it.
        if (first && last)
          feeds[name] = name.includes('encoder') ? tensorOf(first, present) : rowsOf(tensorOf(last, present), rows);
      }
      last = await decoder.run({
        ...feeds,
        input_ids: new Tensor(
          'int64',
          readings.map(({ token }) => token),
          [readings.length, 1],
        ),
        encoder_hidden_states: encoded,
        use_cache_branch: new Tensor('bool', [first !== undefined]),
      });
      first ??= last;
      const logits = tensorOf(last, 'logits').data as Float32Array;
      const size = logits.length / readings.length;
      return readings.map((_, row) => logits.subarray(row * size, (row + 1) * size));
    },
  };
}

/** WebAssembly is compiled well only once it has run for a while, and the first turn should not wait for that. */
export async function warmUp(model: Moonshine): Promise<void> {
  const reading = await model.read(new Float32Array(2 * SAMPLE_RATE_HZ));
  for (let step = 0; step < 12; step++)
    await reading.step(Array.from({ length: 1 + (step % 4) }, () => ({ from: 0, token: START_TOKEN })));
}

export async function loadMoonshine(read: ReadModelFile): Promise<Moonshine> {
  const [runtime, encoderBytes, decoderBytes, tokenBytes] = await Promise.all([
    read(MODEL_FILES.runtime),
    read(MODEL_FILES.encoder),
    read(MODEL_FILES.decoder),
    read(MODEL_FILES.tokens),
  ]);
  // More threads would need a cross-origin isolated page, and would take the railway's core.
  Object.assign(env.wasm, { wasmBinary: runtime, numThreads: 1 });
  env.logLevel = 'error';
  // Without this, the table of 32,768 tokens is turned back into floats for every token that is read.
  const options = { extra: { session: { disable_quant_qdq: '1' } } };
  const encoder = await InferenceSession.create(encoderBytes);
  const decoder = await InferenceSession.create(decoderBytes, options);
  return {
    tokens: JSON.parse(new TextDecoder().decode(tokenBytes)) as string[],
    async read(samples) {
      const outputs = await encoder.run({ input_values: new Tensor('float32', samples, [1, samples.length]) });
      return readingOf(decoder, tensorOf(outputs, 'last_hidden_state'));
    },
  };
}

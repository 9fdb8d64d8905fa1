/** The recogniser's files, which the build puts among the window's, and the sound that it takes. */

export const MODEL_FOLDER = 'speech';

export const MODEL_FILES = {
  runtime: 'ort-wasm-simd-threaded.wasm',
  encoder: 'encoder_model.onnx',
  decoder: 'decoder_model_merged.onnx',
  tokens: 'tokens.json',
} as const;

export const SAMPLE_RATE_HZ = 16_000;

/** Of one turn of speech. */
export const LONGEST_UTTERANCE_S = 60;

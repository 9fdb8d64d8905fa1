// Puts the speech model, its runtime and their licences among the window's files. The command line reads them there too.
import { cpSync, writeFileSync } from 'node:fs';
import tokenizer from 'llama-tokenizer-js';

const MODEL = 'node_modules/@moonshine-ai/moonshine-js';

const COPIES = {
  'encoder_model.onnx': `${MODEL}/dist/model/tiny/quantized/encoder_model.onnx`,
  'decoder_model_merged.onnx': `${MODEL}/dist/model/tiny/quantized/decoder_model_merged.onnx`,
  'ort-wasm-simd-threaded.wasm': 'node_modules/onnxruntime-web/dist/ort-wasm-simd-threaded.wasm',
  'LICENSE-moonshine.txt': `${MODEL}/LICENSE`,
  'LICENSE-llama-tokenizer-js.txt': 'node_modules/llama-tokenizer-js/LICENSE.md',
  // Its package has no copy.
  'LICENSE-onnxruntime.txt': 'build/LICENSE-onnxruntime.txt',
};

/** @param {string} folder */
export function writeSpeechFiles(folder) {
  for (const [name, source] of Object.entries(COPIES)) cpSync(source, `${folder}/${name}`);
  // Only what English is written with, so that the recogniser can say nothing else.
  const tokens = tokenizer.vocabById.map((token) =>
    /^▁?[A-Za-z\d.,?!':-]*$/.test(token) ? token.replace('▁', ' ') : '',
  );
  writeFileSync(`${folder}/tokens.json`, JSON.stringify(tokens));
}

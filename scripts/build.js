// Builds the main process, the preload script and the desk into dist/.
import { build } from 'vite';
import { cpSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { writeSpeechFiles } from './speech-files.js';

/** @type {import('vite').InlineConfig} */
const shared = { configFile: false, logLevel: 'warn', publicDir: false };

await build({
  ...shared,
  ssr: {
    noExternal: [
      // Its package is 140 MB, of which we need one script and one WebAssembly file.
      'onnxruntime-web',
      'onnxruntime-common',
      // Every launch loads these, and as packages they are some two hundred files.
      'zod',
      'yaml',
      'commander',
      'csv-parse',
      'csv-stringify',
    ],
  },
  build: {
    ssr: true,
    target: 'node22',
    outDir: 'dist/main',
    rolldownOptions: {
      input: {
        cli: 'src-main/hosts/cli/main.ts',
        electron: 'src-main/hosts/electron/main.ts',
        'job-thread': 'src-main/service/job-thread.ts',
        'list-shipped': 'src-main/service/list-shipped.ts',
      },
      external: ['electron'],
    },
  },
});

// An older Node cannot run what was built. The desk then reads the shipped files as it starts.
if (Number.parseInt(process.versions.node, 10) >= 24) await import(pathToFileURL('dist/main/list-shipped.js').href);

// A sandboxed preload script must be one CommonJS file.
await build({
  ...shared,
  build: {
    ssr: true,
    outDir: 'dist/preload',
    rolldownOptions: {
      input: 'src-main/hosts/electron/preload.ts',
      external: ['electron'],
      output: { format: 'cjs', entryFileNames: 'preload.cjs' },
    },
  },
});

/** The recogniser hands ONNX Runtime its WebAssembly. Left as it is, this address would have a second copy shipped. */
const oneRuntime = {
  name: 'one-runtime',
  enforce: /** @type {const} */ ('pre'),
  transform: {
    filter: { id: /onnxruntime-web/ },
    /** @param {string} code */
    handler: (code) => code.replaceAll(/new URL\((?=["']ort)/g, 'new URL(/* @vite-ignore */'),
  },
};

// Nothing is inlined, because the content security policy allows no data: URL.
await build({
  ...shared,
  root: 'src-renderer',
  worker: { format: 'es', plugins: () => [oneRuntime] },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    // In one chunk, Zod has its setting before any other chunk uses it.
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: 'zod', test: /node_modules[\\/]zod|no-eval/ }] } } },
  },
});

writeSpeechFiles('dist/renderer/speech');

// For PDFs.
for (const file of ['ttf/DejaVuSans.ttf', 'ttf/DejaVuSans-Bold.ttf', 'LICENSE'])
  cpSync(`node_modules/dejavu-fonts-ttf/${file}`, `dist/fonts/${file.replace('ttf/', '')}`);

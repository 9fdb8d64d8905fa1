// Builds the main process, the preload script and the desk into dist/.
import { build } from 'vite';
import { cpSync } from 'node:fs';

/** @type {import('vite').InlineConfig} */
const shared = { configFile: false, logLevel: 'warn', publicDir: false };

await build({
  ...shared,
  build: {
    ssr: true,
    target: 'node22',
    outDir: 'dist/main',
    rolldownOptions: {
      input: { cli: 'src-main/hosts/cli/main.ts', electron: 'src-main/hosts/electron/main.ts' },
      external: ['electron'],
    },
  },
});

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

// Nothing is inlined, because the content security policy allows no data: URL.
await build({
  ...shared,
  root: 'src-renderer',
  build: { outDir: '../dist/renderer', emptyOutDir: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
});

// For PDFs.
for (const file of ['ttf/DejaVuSans.ttf', 'ttf/DejaVuSans-Bold.ttf', 'LICENSE'])
  cpSync(`node_modules/dejavu-fonts-ttf/${file}`, `dist/fonts/${file.replace('ttf/', '')}`);

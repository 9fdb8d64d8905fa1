/** The built desk as files to serve, with the headers that both hosts send. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError } from '../layout/input-error.ts';
import { MODEL_FOLDER } from '../recogniser/model-files.ts';
import { isFolder } from './library.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

const POLICY =
  "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/** A worker has the policy that came with its script, so only the recogniser may compile WebAssembly. */
const RECOGNISER_POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";

export interface RendererFile {
  body: () => Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** By URL path. Listed once, so that no path in a request ever reaches the disk. The speech model is read when first asked for. */
export function readRenderer(folder: string, prefix = '/'): Map<string, RendererFile> {
  if (!isFolder(folder))
    throw new InputError({ file: folder, message: 'the desk has not been built. Run "npm run build".' });
  return new Map(
    readdirSync(folder).flatMap((name): [string, RendererFile][] => {
      const path = join(folder, name);
      if (isFolder(path)) return [...readRenderer(path, `${prefix}${name}/`)];
      const isModel = prefix === `/${MODEL_FOLDER}/`;
      const { size, mtimeMs } = statSync(path);
      let body = isModel ? undefined : readFileSync(path);
      const headers = {
        'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
        'Content-Security-Policy': name.startsWith('recogniser-worker') ? RECOGNISER_POLICY : POLICY,
        'X-Content-Type-Options': 'nosniff',
        'Referrer-Policy': 'no-referrer',
        // A browser may keep the model, so that it crosses a classroom's network once.
        ...(isModel ? { 'Cache-Control': 'no-cache', ETag: `"${size}-${mtimeMs}"` } : { 'Cache-Control': 'no-store' }),
      };
      return [[name === 'index.html' ? prefix : prefix + name, { body: () => (body ??= readFileSync(path)), headers }]];
    }),
  );
}

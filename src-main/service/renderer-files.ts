/** The built desk as files to serve, with the headers that both hosts send. */
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError } from '../layout/input-error.ts';
import { isFolder } from './library.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export interface RendererFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** By URL path. Read once, so that no path in a request ever reaches the disk. */
export function readRenderer(folder: string, prefix = '/'): Map<string, RendererFile> {
  if (!isFolder(folder))
    throw new InputError({ file: folder, message: 'the desk has not been built. Run "npm run build".' });
  return new Map(
    readdirSync(folder).flatMap((name): [string, RendererFile][] => {
      const path = join(folder, name);
      if (isFolder(path)) return [...readRenderer(path, `${prefix}${name}/`)];
      const headers = {
        'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
        'Content-Security-Policy': POLICY,
        'X-Content-Type-Options': 'nosniff',
        'Referrer-Policy': 'no-referrer',
        'Cache-Control': 'no-store',
      };
      return [[name === 'index.html' ? prefix : prefix + name, { body: readFileSync(path), headers }]];
    }),
  );
}

/** The picture of a real diagram that lies under a layout while it is traced. */
import { basename } from 'node:path';
import { InputError, Untimely } from '../../layout/input-error.ts';
import { readBytes } from '../../layout/text-file.ts';
import type { Download } from '../../protocol/review.ts';
import type { RailwayFiles } from './railway-files.ts';

const MOST_MIB = 24;
/** How each begins, in hexadecimal. */
const KINDS = {
  png: /^89504e47/,
  jpg: /^ffd8ff/,
  gif: /^47494638/,
  webp: /^52494646.{8}57454250/,
  bmp: /^424d.{8}0{8}/,
};

/** Gives its extension. */
export function checkPicture(file: string, bytes: Buffer): string {
  const [kind] = Object.entries(KINDS).find(([, start]) => start.test(bytes.toString('hex', 0, 12))) ?? [];
  if (!kind)
    throw new InputError({
      file,
      message: 'this is not a PNG, JPEG, GIF, WebP or BMP picture. For a PDF, take a screenshot of it.',
    });
  if (bytes.length > MOST_MIB * 2 ** 20)
    throw new InputError({ file, message: `the file is larger than the limit of ${MOST_MIB} MiB.` });
  return kind;
}

export function tracingOf({ picture }: RailwayFiles): Download {
  if (!picture) throw new Untimely('This layout has no picture.');
  const bytes = readBytes(picture, MOST_MIB);
  checkPicture(picture, bytes);
  return { name: basename(picture), base64: bytes.toString('base64') };
}

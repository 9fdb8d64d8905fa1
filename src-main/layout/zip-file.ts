/** Opens a zip file, as a workbook or a ts2 simulation is, with a bound on what it may unpack to. */
import AdmZip from 'adm-zip';
import bzip2 from 'seek-bzip';
import { InputError } from './input-error.ts';

const MOST_ENTRIES = 2000;
const [STORED, DEFLATE, BZIP2] = [0, 8, 12];

export const isZip = (bytes: Buffer): boolean => ['PK\x03\x04', 'PK\x05\x06'].includes(bytes.toString('latin1', 0, 4));

/** ts2's editor saves with bzip2, which the zip library does not know. */
function unpack(entry: AdmZip.IZipEntry): Buffer {
  if (entry.header.method !== BZIP2) return entry.getData();
  const bytes = Buffer.alloc(entry.header.size);
  let length = 0;
  // This throws at the first byte too many.
  bzip2.decode(entry.getCompressedData(), { writeByte: (byte) => (length = bytes.writeUInt8(byte, length)) });
  return bytes.subarray(0, length);
}

/** The entries whose names are wanted. None is unpacked beyond the size that it declares. */
export function unzip(file: string, bytes: Buffer, wanted: RegExp, mostMib: number): Map<string, Buffer> {
  const refusal = (message: string): InputError => new InputError({ file, message });
  try {
    const zip = new AdmZip(bytes);
    if (zip.getEntryCount() > MOST_ENTRIES) throw refusal(`this holds more than the limit of ${MOST_ENTRIES} files.`);
    const entries = zip.getEntries().filter(({ entryName }) => wanted.test(entryName));
    if (entries.some(({ header }) => header.flags & 1)) throw refusal('this has a password. Save a copy without one.');
    if (entries.some(({ header }) => ![STORED, DEFLATE, BZIP2].includes(header.method)))
      throw refusal('this is packed by a method that cannot be read here. Unpack it, or zip it in the usual way.');
    if (entries.reduce((sum, { header }) => sum + Math.max(header.size, header.compressedSize), 0) > mostMib * 2 ** 20)
      throw refusal(`this unpacks to more than the limit of ${mostMib} MiB.`);
    return new Map(entries.map((entry) => [entry.entryName, unpack(entry)]));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal('this file is damaged or cut short, and cannot be unpacked. Save or copy it again.');
  }
}

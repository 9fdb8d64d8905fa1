/** A turn of speech as a 16-bit WAV file, which a script can `play`. */

export interface Sound {
  samples: Float32Array;
  rateHz: number;
}

const HEADER_BYTES = 44;

export function wavOf({ samples, rateHz }: Sound): Blob {
  const file = new DataView(new ArrayBuffer(HEADER_BYTES + samples.length * 2));
  const text = (at: number, tag: string): void => new Uint8Array(file.buffer).set(new TextEncoder().encode(tag), at);
  text(0, 'RIFF');
  file.setUint32(4, file.byteLength - 8, true);
  text(8, 'WAVEfmt ');
  file.setUint32(16, 16, true);
  // PCM, one channel, and two bytes to a sample.
  file.setUint16(20, 1, true);
  file.setUint16(22, 1, true);
  file.setUint32(24, rateHz, true);
  file.setUint32(28, rateHz * 2, true);
  file.setUint16(32, 2, true);
  file.setUint16(34, 16, true);
  text(36, 'data');
  file.setUint32(40, samples.length * 2, true);
  for (const [index, sample] of samples.entries())
    file.setInt16(HEADER_BYTES + index * 2, Math.max(-1, Math.min(sample, 1)) * 0x7fff, true);
  return new Blob([file], { type: 'audio/wav' });
}

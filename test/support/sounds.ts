/** Sound for tests. The two files were spoken by flite, in its voices rms and slt. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import decodeWav from '@audio/decode-wav';
import { ROOT } from './files.ts';

/** "Driver of Kilo X-ray two three, you are authorised to pass signal three at stop and proceed to signal seven." */
export const AUTHORITY_WAV = join(ROOT, 'test/fixtures/sounds/authority.wav');
export const AUTHORITY_WORDS = /pass signal (three|3),? at stop,? and proceed to signal (seven|7)/i;
/** "You are not authorised to pass signal nine." */
export const NOT_AUTHORISED_WAV = join(ROOT, 'test/fixtures/sounds/not-authorised.wav');
export const NOT_AUTHORISED_WORDS = /^you are not authori[sz]ed to pass signal (nine|9)\W?$/i;

/** At 16 kHz. */
export const samplesOf = (file: string): Float32Array => decodeWav(new Uint8Array(readFileSync(file))).channelData[0];

/** 16 kHz samples as a WAV file of any kind. In stereo the left channel is silent. */
export function wavOf(
  samples: Float32Array,
  { rateHz = 16_000, bits = 16, channels = 1, float = false, extensible = false } = {},
) {
  const [width, tag] = [bits / 8, float ? 3 : 1];
  const frames = Math.floor((samples.length * rateHz) / 16_000);
  const data = Buffer.alloc(frames * channels * width);
  for (let frame = 0; frame < frames; frame++) {
    const at = (frame * 16_000) / rateHz;
    const value = samples[Math.floor(at)] * (1 - (at % 1)) + (samples[Math.ceil(at)] ?? 0) * (at % 1);
    const offset = ((frame + 1) * channels - 1) * width;
    if (float) data.writeFloatLE(value, offset);
    else if (bits === 8) data.writeUInt8(Math.round(value * 127) + 128, offset);
    else data.writeIntLE(Math.round(value * (2 ** (bits - 1) - 1)), offset, width);
  }
  const format = Buffer.alloc(extensible ? 40 : 16);
  format.writeUInt16LE(extensible ? 0xfffe : tag, 0);
  format.writeUInt16LE(channels, 2);
  format.writeUInt32LE(rateHz, 4);
  format.writeUInt32LE(rateHz * channels * width, 8);
  format.writeUInt16LE(channels * width, 12);
  format.writeUInt16LE(bits, 14);
  if (extensible) {
    format.writeUInt16LE(22, 16);
    format.writeUInt16LE(bits, 18);
    format.write(`0${tag}00000000001000800000aa00389b71`, 24, 'hex');
  }
  const chunk = (name: string, ...parts: Buffer[]) => {
    const whole = Buffer.concat([Buffer.from(`${name}size`), ...parts]);
    whole.writeUInt32LE(whole.length - 8, 4);
    return whole;
  };
  return chunk('RIFF', Buffer.from('WAVE'), chunk('fmt ', format), chunk('data', data));
}

/** Brings sound to the model's rate as it arrives, through a windowed sinc filter. */
import { SAMPLE_RATE_HZ } from './model-files.ts';
import { joined } from './phrases.ts';

/** Of the sinc, on each side. */
const ZERO_CROSSINGS = 16;
const STEPS_A_CROSSING = 512;

const KERNEL = Float32Array.from({ length: ZERO_CROSSINGS * STEPS_A_CROSSING + 1 }, (_, step) => {
  const angle = (Math.PI * step) / STEPS_A_CROSSING;
  return step === 0 ? 1 : (Math.sin(angle) / angle) * Math.cos(angle / ZERO_CROSSINGS / 2) ** 2;
});

/** The function that it gives takes each stretch of sound in turn. The last millisecond or two are never given back. */
export function resampler(fromHz: number): (samples: Float32Array) => Float32Array {
  if (fromHz === SAMPLE_RATE_HZ) return (samples) => samples;
  const stride = fromHz / SAMPLE_RATE_HZ;
  const cutoff = 0.95 * Math.min(1, 1 / stride);
  const reach = ZERO_CROSSINGS / cutoff;
  let held: Float32Array = new Float32Array();
  let [dropped, given] = [0, 0];
  return (samples) => {
    held = joined([held, samples]);
    const out: number[] = [];
    for (; given * stride + reach < dropped + held.length; given++) {
      const centre = given * stride;
      let sum = 0;
      for (let at = Math.ceil(centre - reach); at <= centre + reach; at++)
        sum += (held[at - dropped] ?? 0) * (KERNEL[Math.round(Math.abs(at - centre) * cutoff * STEPS_A_CROSSING)] ?? 0);
      out.push(sum * cutoff);
    }
    const spent = Math.max(Math.floor(given * stride - reach) - dropped, 0);
    held = held.subarray(spent);
    dropped += spent;
    return Float32Array.from(out);
  };
}

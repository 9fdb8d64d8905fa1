/** The desk's three sounds. They differ in pitch, rhythm and timbre, so that each is known without looking. */

export type Sound = 'telephone' | 'emergency' | 'alarm';

interface Tune {
  wave: OscillatorType;
  /** Of full volume. The harsher waves sound the louder. */
  level: number;
  /** A struck note dies away, and any other is held. */
  struck?: true;
  notes: (readonly [hertz: number, atS: number, lengthS: number])[];
}

const alternating = (hertz: [number, number], fromS: number, lengthS: number, count: number): Tune['notes'] =>
  Array.from({ length: count }, (_, index) => [hertz[index % 2 ? 1 : 0], fromS + index * lengthS, lengthS]);

const TUNES: Record<Sound, Tune> = {
  // A trill, in the double ring of an Australian telephone.
  telephone: {
    wave: 'triangle',
    level: 0.5,
    notes: [0, 0.6].flatMap((fromS) => alternating([1040, 1300], fromS, 0.04, 10)),
  },
  emergency: { wave: 'sawtooth', level: 0.35, notes: alternating([950, 700], 0, 0.22, 6) },
  alarm: {
    wave: 'sine',
    level: 0.7,
    struck: true,
    notes: [
      [587, 0, 0.5],
      [440, 0.3, 0.9],
    ],
  },
};

/** A note that began or ended at once would click. */
const EDGE_S = 0.005;

let context: AudioContext | undefined;

/** `volume` is from 0 to 1. Gives a way to cut the sound short. */
export function play(sound: Sound, volume: number): (() => void) | undefined {
  // A browser refuses sound until its user has touched the page.
  if (volume <= 0 || !navigator.userActivation.hasBeenActive) return undefined;
  const audio = (context ??= new AudioContext());
  if (audio.state === 'suspended') void audio.resume();
  const { wave, level, struck, notes } = TUNES[sound];
  // The ear hears loudness by ratio.
  const output = new GainNode(audio, { gain: level * volume ** 2 });
  output.connect(audio.destination);
  const nowS = audio.currentTime;
  for (const [frequency, atS, lengthS] of notes) {
    const [fromS, toS] = [nowS + atS, nowS + atS + lengthS];
    const envelope = new GainNode(audio, { gain: 0 });
    envelope.gain.setValueAtTime(0, fromS).linearRampToValueAtTime(1, fromS + EDGE_S);
    if (struck) envelope.gain.exponentialRampToValueAtTime(0.001, toS);
    else envelope.gain.setValueAtTime(1, toS - EDGE_S).linearRampToValueAtTime(0, toS);
    const oscillator = new OscillatorNode(audio, { type: wave, frequency });
    oscillator.connect(envelope).connect(output);
    oscillator.start(fromS);
    oscillator.stop(toS);
  }
  return () => output.disconnect();
}

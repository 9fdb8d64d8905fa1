/** The microphone: opened when it is wanted, and released soon after it was last used. */
// oxlint-disable-next-line import/default -- The build gives the address of the script.
import workletUrl from './capture-worklet.ts?worker&url';

/** Opening it takes a moment, so it stays open between the turns of a call. */
const KEPT_OPEN_MS = 30_000;
/** People begin to speak as they press, so this much from before is held, and no more. */
const LEAD_IN_S = 0.3;

export interface Listener {
  onSound(samples: Float32Array, rateHz: number): void;
  onTrouble(why: string): void;
}

/** Why this page can have no microphone, whatever the user allows. */
export function whyNoMicrophone(): string | undefined {
  if (!isSecureContext)
    return 'A browser gives the microphone only to an encrypted page. Ask the trainer to open the class with encryption.';
  if (!('mediaDevices' in navigator && 'AudioWorkletNode' in globalThis))
    return 'This browser cannot use a microphone.';
  return undefined;
}

const TROUBLES: Record<string, string> = {
  NotAllowedError: "Permission to use the microphone was refused. Allow it in the browser's or the system's settings.",
  NotFoundError: 'No microphone was found. Plug one in.',
  NotReadableError: 'The microphone could not be opened. Another program may be using it.',
};

let listener: Listener | undefined;
let leadIn: Float32Array[] = [];
/** Aborted to release the microphone. */
let open: AbortController | undefined;
let idle: number | undefined;

function release(): void {
  open?.abort();
  [open, leadIn] = [undefined, []];
}

function fail(why: string): void {
  release();
  listener?.onTrouble(why);
}

function hear(samples: Float32Array, rateHz: number): void {
  leadIn.push(samples);
  if (listener) for (const each of leadIn.splice(0)) listener?.onSound(each, rateHz);
  else if (leadIn.length * samples.length > LEAD_IN_S * rateHz) leadIn.shift();
}

async function capture(signal: AbortSignal): Promise<void> {
  const atRelease = (work: () => void): void => (signal.aborted ? work() : signal.addEventListener('abort', work));
  const context = new AudioContext();
  atRelease(() => void context.close());
  const openDevice = async (): Promise<MediaStream> => {
    // The recogniser evens the level itself.
    const stream = await navigator.mediaDevices.getUserMedia({
      audio: { echoCancellation: true, noiseSuppression: false, autoGainControl: false },
    });
    for (const track of stream.getTracks()) {
      atRelease(() => track.stop());
      track.addEventListener('ended', () => fail('The microphone was unplugged, or taken away.'), { signal });
    }
    return stream;
  };
  // At the same time, because the trainee may already be speaking.
  const [stream] = await Promise.all([openDevice(), context.audioWorklet.addModule(workletUrl)]);
  signal.throwIfAborted();
  const node = new AudioWorkletNode(context, 'capture', {
    numberOfOutputs: 0,
    channelCount: 1,
    channelCountMode: 'explicit',
  });
  node.port.addEventListener('message', ({ data }: MessageEvent<Float32Array>) => hear(data, context.sampleRate), {
    signal,
  });
  node.port.start();
  context.createMediaStreamSource(stream).connect(node);
  await context.resume();
}

/** Gives `next` the sound from just before now, until the function that is returned is called. */
export function listen(next: Listener): () => void {
  clearTimeout(idle);
  listener = next;
  if (!open) {
    const { signal } = (open = new AbortController());
    capture(signal).catch((error: unknown) => {
      const name = error instanceof Error ? error.name : 'no reason was given';
      if (!signal.aborted) fail(TROUBLES[name] ?? `The microphone could not be opened (${name}).`);
    });
  }
  return () => {
    if (listener !== next) return;
    listener = undefined;
    idle = window.setTimeout(release, KEPT_OPEN_MS);
  };
}

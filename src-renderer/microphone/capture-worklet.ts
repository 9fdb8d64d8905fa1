/** On the browser's audio thread: passes the microphone's samples to the window, about forty times a second. */

// TypeScript has no library for this scope.
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

const SAMPLES_A_MESSAGE = 1024;

class Capture extends AudioWorkletProcessor {
  readonly #samples = new Float32Array(SAMPLES_A_MESSAGE);
  #count = 0;

  process(inputs: Float32Array[][]): boolean {
    for (const sample of inputs[0]?.[0] ?? []) {
      this.#samples[this.#count] = sample;
      this.#count = (this.#count + 1) % SAMPLES_A_MESSAGE;
      if (this.#count === 0) this.port.postMessage(this.#samples);
    }
    return true;
  }
}

registerProcessor('capture', Capture);

export type { Capture };

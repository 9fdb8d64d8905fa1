/** The window's end of the line to the recogniser's worker, which is started when it is first wanted. */
import type { FromRecogniser, ToRecogniser } from './recogniser-worker.ts';

export class Recognition {
  readonly #worker = new Worker(new URL('./recogniser-worker.ts', import.meta.url), { type: 'module' });
  readonly #waiting: PromiseWithResolvers<string>[] = [];
  readonly #ready = Promise.withResolvers<void>();
  #failure: Error | undefined;

  constructor() {
    this.#worker.addEventListener('error', () => this.#fail('it could not be started'));
    this.#worker.addEventListener('message', ({ data }: MessageEvent<FromRecogniser>) => {
      if (data.type === 'ready') this.#ready.resolve();
      else if (data.type === 'words') this.#waiting.shift()?.resolve(data.words);
      else this.#fail(data.message);
    });
  }

  get hasFailed(): boolean {
    return this.#failure !== undefined;
  }

  /** Settles when the model has loaded, or has failed to. */
  get loaded(): Promise<void> {
    return this.#ready.promise;
  }

  send(message: Exclude<ToRecogniser, { type: 'end' }>): void {
    this.#worker.postMessage(message);
  }

  /** The words in all the sound since `begin`. */
  end(): Promise<string> {
    if (this.#failure) return Promise.reject(this.#failure);
    const words = Promise.withResolvers<string>();
    this.#waiting.push(words);
    this.#worker.postMessage({ type: 'end' } satisfies ToRecogniser);
    return words.promise;
  }

  #fail(why: string): void {
    this.#failure = new Error(why);
    this.#worker.terminate();
    this.#ready.resolve();
    for (const { reject } of this.#waiting.splice(0)) reject(this.#failure);
  }
}

let shared: Recognition | undefined;

export function recognition(): Recognition {
  if (!shared || shared.hasFailed) shared = new Recognition();
  return shared;
}

/** Someone who has allowed the microphone before is likely to talk, and should not have to wait for the model. */
export async function loadIfAllowed(): Promise<void> {
  const permission = await navigator.permissions.query({ name: 'microphone' }).catch(() => undefined);
  if (permission?.state === 'granted') shared ??= new Recognition();
}

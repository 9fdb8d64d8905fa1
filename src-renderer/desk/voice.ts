/** Speaks what the other party says, where the system has a voice. */
import { useEffect, useRef, useSyncExternalStore } from 'react';
import type { CallView } from '../../src-main/protocol/view.ts';

function onVoicesChanged(changed: () => void): () => void {
  globalThis.speechSynthesis?.addEventListener('voiceschanged', changed);
  return () => globalThis.speechSynthesis?.removeEventListener('voiceschanged', changed);
}

/** Only a voice on this computer: another would send the words over the network. */
function bestVoice(): SpeechSynthesisVoice | undefined {
  const english = (globalThis.speechSynthesis?.getVoices() ?? []).filter(
    ({ lang, localService }) => localService && lang.startsWith('en'),
  );
  return english.find(({ lang }) => /AU/.test(lang)) ?? english[0];
}

export const useHasVoice = (): boolean => useSyncExternalStore(onVoicesChanged, () => bestVoice() !== undefined);

export function useVoice(calls: CallView[], on: boolean): void {
  const spoken = useRef(new Map<number, number>());
  useEffect(() => {
    for (const { id, lines, emergency } of calls) {
      const fresh = lines.slice(spoken.current.get(id) ?? 0).filter(({ from }) => from === 'party');
      for (const { text } of on ? fresh : []) {
        if (emergency) speechSynthesis.cancel();
        speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(text), { voice: bestVoice() ?? null }));
      }
    }
    spoken.current = new Map(calls.map(({ id, lines }) => [id, lines.length]));
  }, [calls, on]);
  useEffect(() => (on ? () => speechSynthesis.cancel() : undefined), [on]);
}

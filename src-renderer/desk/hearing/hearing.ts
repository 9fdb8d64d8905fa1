/** What the desk sounds and speaks as its view changes, and whether the other party's words are left to the ear. */
import { useEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react';
import type { CallView, DeskView } from '../../../src-main/protocol/view.ts';
import { useRemembered } from '../../remembered.ts';
import { play } from './tones.ts';
import { localVoices, onVoicesChanged, Voices } from './voices.ts';

const RING_EVERY_MS = 3000;
const FIRST_VOLUME = 0.6;

export interface Hearing {
  /** From 0 to 1. */
  volume: number;
  setVolume: (volume: number) => void;
  hasVoice: boolean;
  voicesOn: boolean;
  setVoicesOn: (on: boolean) => void;
  /** The other party's words are not to be shown. */
  byEar: boolean;
  /** Why they are shown although the trainer has hidden them. */
  shownBecause?: string;
  /** Stops a party's voice. */
  hush: (party: string) => void;
}

export const isEmergency = ({ text }: CallView['lines'][number]): boolean => /emergency\W+emergency/i.test(text);

function useRinging({ calls, rate }: DeskView, volume: number): void {
  const isRinging = rate > 0 && calls.some(({ state }) => state === 'incoming');
  useEffect(() => {
    if (!isRinging) return undefined;
    let stop = play('telephone', volume);
    const timer = setInterval(() => (stop = play('telephone', volume)), RING_EVERY_MS);
    return () => {
      clearInterval(timer);
      stop?.();
    };
  }, [isRinging, volume]);
}

function useAlarms({ alarms, incidents }: DeskView, volume: number): void {
  const known = useRef([...alarms, ...incidents]);
  useEffect(() => {
    const all = [...alarms, ...incidents];
    if (all.some((text) => !known.current.includes(text))) play('alarm', volume);
    known.current = all;
  }, [alarms, incidents, volume]);
}

const lengthsOf = (calls: CallView[]): Map<number, number> => new Map(calls.map(({ id, lines }) => [id, lines.length]));

/** What was said before the window opened is not said again. */
function useLines({ calls }: DeskView, volume: number, voices: Voices | undefined): void {
  const heard = useRef(lengthsOf(calls));
  useEffect(() => {
    for (const { id, party, lines } of calls)
      for (const line of lines.slice(heard.current.get(id) ?? 0)) {
        const spoken = { party, text: line.text, volume };
        if (line.from === 'desk') voices?.hush(party);
        else if (isEmergency(line)) {
          play('emergency', volume);
          voices?.cutIn(spoken);
        } else voices?.say(spoken);
      }
    heard.current = lengthsOf(calls);
  }, [calls, volume, voices]);
  useEffect(() => () => voices?.hush(), [voices]);
}

export function useHearing(view: DeskView): Hearing {
  const [remembered, setVolume] = useRemembered('volume', FIRST_VOLUME);
  const volume = Math.min(Math.max(remembered, 0), 1);
  const [voicesOn, setVoicesOn] = useRemembered('voices', true);
  const hasVoice = useSyncExternalStore(onVoicesChanged, () => localVoices().length > 0);
  const [isWorking, setWorking] = useState(true);
  const [voices] = useState(() => new Voices(setWorking));
  useRinging(view, volume);
  useAlarms(view, volume);
  useLines(view, volume, hasVoice && voicesOn && volume > 0 ? voices : undefined);

  const whySilent = [
    !hasVoice && 'this computer has no English voice',
    volume === 0 && 'the sound is off',
    !voicesOn && 'the voices are off',
    !isWorking && "this computer's voice has failed",
  ].find((why) => why !== false);
  const { transcriptHidden } = view;
  return useMemo(
    () => ({
      volume,
      setVolume,
      hasVoice,
      voicesOn,
      setVoicesOn,
      byEar: transcriptHidden && !whySilent,
      shownBecause: transcriptHidden ? whySilent : undefined,
      hush: (party) => voices.hush(party),
    }),
    [volume, setVolume, hasVoice, voicesOn, setVoicesOn, transcriptHidden, whySilent, voices],
  );
}

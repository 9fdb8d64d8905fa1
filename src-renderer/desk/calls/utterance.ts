/** Saying something in one's own words. Nothing that a rule judges is said until the trainee has seen how it is taken. */
import { useEffect, useRef, useState } from 'react';
import type { CommandOf } from '../../../src-main/protocol/commands.ts';
import type { Taken } from '../../../src-main/protocol/speech.ts';
import { ask } from '../../bridge.ts';
import { useDesk } from '../context.ts';

export type Speech = CommandOf<'speak' | 'say'>;

/** A pause in the typing. */
const READ_AFTER_MS = 120;
/** A reading that has only just appeared has not been read. */
const SEEN_AFTER_MS = 500;

export interface Reading {
  speech: Speech;
  taken: Taken;
}

export interface Utterance {
  /** How the words in hand would be taken. While a fresh reading is awaited, the one before. */
  taken?: Taken;
  isFresh: boolean;
  /** The fresh reading has been on show for long enough that `say` acts at once. */
  isSeen: boolean;
  /** Words that wait, with their reading, to be said or taken back. */
  held?: Reading;
  /** The words in hand, or others that have come from the microphone. */
  say: (speech?: Speech) => void;
  release: () => void;
  takeBack: () => void;
}

const understand = ({ party, words, ...rest }: Speech): Promise<{ result: Taken } | { error: string }> =>
  ask({ type: 'understand', party, words, voice: 'voice' in rest ? rest.voice : undefined });

/** As JSON, so that a reading which comes back the same is not a new one. */
function useLiveReading(inHand: string | undefined): { reading?: Reading; isSeen: boolean } {
  const { recordedTo } = useDesk().view;
  const [shown, setShown] = useState<string>();
  const [seen, setSeen] = useState<string>();
  const [settled, setSettled] = useState<string>();
  if (inHand === undefined && shown !== undefined) {
    setShown(undefined);
    setSeen(undefined);
  }
  useEffect(() => {
    const timer = setTimeout(() => setSettled(inHand), READ_AFTER_MS);
    return () => clearTimeout(timer);
  }, [inHand]);
  // The same words can mean something else once the railway or the call has moved on.
  const asked = settled === inHand && settled !== undefined ? `[${settled},${recordedTo}]` : undefined;
  useEffect(() => {
    if (!asked) return undefined;
    let wanted = true;
    const [speech] = JSON.parse(asked) as [Speech];
    void understand(speech).then(
      (reply) => wanted && setShown('result' in reply ? JSON.stringify({ speech, taken: reply.result }) : undefined),
    );
    return () => {
      wanted = false;
    };
  }, [asked]);
  useEffect(() => {
    const timer = setTimeout(() => setSeen(shown), SEEN_AFTER_MS);
    return () => clearTimeout(timer);
  }, [shown]);
  return { reading: shown === undefined ? undefined : (JSON.parse(shown) as Reading), isSeen: seen === shown };
}

/** `onSaid` is not called for words that are refused or taken back, so those stay where they were written. */
export function useUtterance(inHand: Speech | undefined, onSaid: (speech: Speech) => void): Utterance {
  const { send, refuse } = useDesk();
  const key = inHand && JSON.stringify(inHand);
  const { reading, isSeen } = useLiveReading(key);
  const [held, setHeld] = useState<Reading>();
  const isBusy = useRef(false);
  const isFresh = reading !== undefined && JSON.stringify(reading.speech) === key;

  const utter = async ({ speech, taken }: Reading): Promise<void> => {
    if (await send({ ...speech, taken: taken.acts.map(({ line }) => line) })) onSaid(speech);
  };
  const readFirst = async (speech: Speech): Promise<void> => {
    const reply = await understand(speech);
    if ('error' in reply) refuse(reply.error);
    else if (reply.result.weighty) setHeld({ speech, taken: reply.result });
    else await utter({ speech, taken: reply.result });
  };
  /** A second press of Enter must not say it twice. */
  const once = (saying: () => Promise<void>): void => {
    if (isBusy.current) return;
    isBusy.current = true;
    setHeld(undefined);
    void saying().finally(() => (isBusy.current = false));
  };
  return {
    taken: reading?.taken,
    isFresh,
    isSeen: isFresh && isSeen,
    held,
    say(speech = inHand) {
      if (speech) once(() => (speech === inHand && isFresh && isSeen ? utter(reading) : readFirst(speech)));
    },
    release: () => held && once(() => utter(held)),
    takeBack: () => setHeld(undefined),
  };
}

/** Asking the main process from a component. */
import { useCallback, useEffect, useState } from 'react';
import type { Replies, Request } from '../src-main/protocol/messages.ts';
import { messageOf } from '../src-main/protocol/prose.ts';
import { ask } from './bridge.ts';

export interface Answer<Result> {
  result?: Result;
  error?: string;
}

/** The latest answer to a request, which is made again when it or `again` changes. An answer stays until the next comes. */
export function useAnswer<Asked extends Request>(
  request: Asked | undefined,
  again: unknown = 0,
): Answer<Replies[Asked['type']]> {
  const [answer, setAnswer] = useState<Answer<Replies[Asked['type']]>>({});
  const asked = JSON.stringify({ request, again });
  useEffect(() => {
    let wanted = true;
    const fresh = (JSON.parse(asked) as { request?: Asked }).request;
    if (fresh) void ask(fresh).then((reply) => wanted && setAnswer(reply));
    return () => {
      wanted = false;
    };
  }, [asked]);
  return answer;
}

/** Counts up, for as long as the component is shown. */
export function useBeat(everyMs: number): number {
  const [beat, setBeat] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setBeat((count) => count + 1), everyMs);
    return () => clearInterval(timer);
  }, [everyMs]);
  return beat;
}

export interface Acting {
  /** Sends a request, and shows any error, or what `done` makes of its result. `settled` is called either way. */
  act: <Asked extends Request>(
    request: Asked,
    done?: (result: Replies[Asked['type']]) => string | void | Promise<string>,
    settled?: () => void,
  ) => void;
  notice?: { text: string; wrong: boolean };
  say: (notice: Acting['notice']) => void;
}

export function useActing(): Acting {
  const [notice, setNotice] = useState<Acting['notice']>();
  const act = useCallback<Acting['act']>((request, done, settled) => {
    void ask(request).then((reply) => {
      const text = 'error' in reply ? reply.error : done?.(reply.result);
      settled?.();
      if (!(text instanceof Promise)) return setNotice(text ? { text, wrong: 'error' in reply } : undefined);
      return text.then(
        (said) => setNotice({ text: said, wrong: false }),
        (error: unknown) => setNotice({ text: messageOf(error), wrong: true }),
      );
    });
  }, []);
  return { act, notice, say: setNotice };
}

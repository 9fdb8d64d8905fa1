/** One window's line to the main process, under either host. Whatever it sends is checked here. */
import { z } from 'zod';
import { InputError, Untimely } from '../layout/input-error.ts';
import type { Reply, Request, RequestOf, Update } from '../protocol/messages.ts';
import { messageOf } from '../protocol/prose.ts';
import { Refused } from '../session/judging.ts';
import type { Desk } from './desk.ts';

export interface Connection {
  handle(message: unknown): Reply | Promise<Reply>;
  close(): void;
}

export type Connect = (send: (update: Update) => void) => Connection;

function failure(error: unknown): Reply {
  if (error instanceof InputError || error instanceof Untimely || error instanceof Refused)
    return { error: error.message };
  // One desk's trouble must not stop the others.
  console.error(error);
  return {
    error: `Signal Desk could not do that (${messageOf(error)}). All that was answered before is in the record.`,
  };
}

/** What one window may ask. */
export interface Role<Asked extends Request> {
  answers: { [Type in Asked['type']]: (request: RequestOf<Type>) => unknown };
  /** Throws if the request is not to be carried out for this window. */
  guard?: (request: Asked) => void;
}

/** A role is a schema and its answers: a request that is not in the schema has no way to be carried out. */
export function connector<Asked extends Request>(
  desk: Desk,
  schema: z.ZodType<Asked>,
  roleOfWindow: () => Role<Asked>,
  publish: (request: Asked) => void,
): Connect {
  return (send) => {
    const { answers, guard } = roleOfWindow();
    return {
      handle(message) {
        const parsed = schema.safeParse(message);
        if (!parsed.success)
          return { error: `That message cannot be used. ${z.prettifyError(parsed.error).slice(0, 500)}` };
        const request = parsed.data;
        const done = (result: unknown): Reply => {
          publish(request);
          return { result: result ?? null } as Reply;
        };
        // A window shows the desk only once it says hello. The trainer's console never does.
        if (request.type === 'hello') desk.attend(send);
        try {
          guard?.(request);
          const result = (answers[request.type as Asked['type']] as (request: Asked) => unknown)(request);
          return result instanceof Promise ? result.then(done, failure) : done(result);
        } catch (error) {
          return failure(error);
        }
      },
      close: () => desk.leave(send),
    };
  };
}

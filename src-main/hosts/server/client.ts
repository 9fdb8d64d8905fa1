/** Whoever is at the far end of a socket. It outlasts the socket, so that a command that is sent again is not applied again. */
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { sure } from '../../layout/model.ts';
import { REPLACED, type Reply } from '../../protocol/messages.ts';
import type { Connect } from '../../service/connection.ts';

/** A window this far behind has stopped reading. It is cut off, and is sent the whole desk when it comes back. */
const MOST_BACKLOG_BYTES = { limited: 4 * 2 ** 20, unlimited: 256 * 2 ** 20 };
const REPLIES_KEPT = 64;

/** A trainee has this many messages in hand, and gets this many more each second. */
const ALLOWANCE = { most: 120, eachSecond: 30 };
/** The same for the work that they make: a twentieth of the time, with enough in hand that one slow answer refuses nothing. */
const WORK_MS = { most: 1500, eachSecond: 50 };
/** This many refused in a row is a flood. */
const FLOOD = 100;

/** One that is `late` only asks for its answer, and is not carried out if it never arrived. */
const envelope = z.object({ id: z.int().positive(), request: z.unknown(), late: z.boolean().optional() });

/** Stopping trains is not refused for the work that went before it. */
const emergency = z.object({ command: z.object({ type: z.enum(['emergency', 'emergency-call']) }) });

export class Client {
  readonly #connect: Connect;
  readonly #limited: boolean;
  #socket: WebSocket | undefined;
  #window: string | null = null;
  #lastId = 0;
  #replies = new Map<number, Reply | Promise<Reply>>();
  #allowance = ALLOWANCE.most;
  #workMs = WORK_MS.most;
  #allowedAtMs = performance.now();
  #refused = 0;

  constructor(connect: Connect, limited: boolean) {
    this.#connect = connect;
    this.#limited = limited;
  }

  /** Pays for a message or a connection, if it can. */
  spend(): boolean {
    if (!this.#limited) return true;
    const nowMs = performance.now();
    const elapsedS = (nowMs - this.#allowedAtMs) / 1000;
    this.#allowance = Math.min(this.#allowance + elapsedS * ALLOWANCE.eachSecond, ALLOWANCE.most);
    this.#workMs = Math.min(this.#workMs + elapsedS * WORK_MS.eachSecond, WORK_MS.most);
    this.#allowedAtMs = nowMs;
    this.#refused = this.#allowance < 1 ? this.#refused + 1 : 0;
    if (this.#refused === 0) this.#allowance--;
    return this.#refused === 0;
  }

  /** A window numbers its messages from 1. The same `window` on a new socket goes on from where it was. */
  attend(socket: WebSocket, window: string | null): void {
    this.#socket?.close(REPLACED);
    this.#socket = socket;
    if (window === null || window !== this.#window)
      [this.#window, this.#lastId, this.#replies] = [window, 0, new Map()];
    const send = (message: object): void => {
      if (socket.bufferedAmount > MOST_BACKLOG_BYTES[this.#limited ? 'limited' : 'unlimited']) socket.terminate();
      else socket.send(JSON.stringify(message));
    };
    const connection = this.#connect((update) => send({ update }));
    socket.on('close', () => connection.close());
    socket.on('error', () => socket.terminate());
    socket.on('ping', () => this.spend() || socket.terminate());
    socket.on('message', (data: Buffer) => {
      if (socket !== this.#socket || socket.readyState !== socket.OPEN) return;
      const allowed = this.spend();
      if (this.#refused > FLOOD) return socket.terminate();
      let message: z.infer<typeof envelope>;
      try {
        message = envelope.parse(JSON.parse(data.toString()));
      } catch {
        return send({ reply: { error: 'A message must be JSON, with a whole number "id" and a "request".' } });
      }
      const { id, request, late } = message;
      const isAfforded = allowed && (this.#workMs > 0 || emergency.safeParse(request).success);
      const why = late
        ? 'the line was down when it was given'
        : !isAfforded && 'too much is being sent from this desk. Wait a moment';
      const reply = this.#replyTo(id, () =>
        why ? { error: `That was not done: ${why}.` } : connection.handle(request),
      );
      if (reply instanceof Promise) void reply.then((settled) => send({ id, reply: settled }));
      else send({ id, reply });
    });
  }

  #replyTo(id: number, work: () => Reply | Promise<Reply>): Reply | Promise<Reply> {
    if (id <= this.#lastId) return this.#replies.get(id) ?? { error: 'That message has already been answered.' };
    const startMs = performance.now();
    const reply = work();
    if (this.#limited) this.#workMs -= performance.now() - startMs;
    this.#lastId = id;
    this.#replies.set(id, reply);
    if (this.#replies.size > REPLIES_KEPT) this.#replies.delete(sure(this.#replies.keys().next().value));
    return reply;
  }
}

import { EventEmitter } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Client } from '../../src-main/hosts/server/client.ts';

test("one slow answer refuses nothing, a desk's share of the time runs out, and an emergency stop is still made", () => {
  let nowMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  onTestFinished(() => clock.mockRestore());
  const replies = [];
  const socket = Object.assign(new EventEmitter(), { send: (text) => replies.push(JSON.parse(text).reply) });
  const handle = ({ takesMs = 0 }) => ((nowMs += takesMs), { result: null });
  new Client(() => ({ handle, close() {} }), true).attend(socket, 'a');
  const isDone = (request) => {
    socket.emit('message', JSON.stringify({ id: replies.length + 1, request }));
    return 'result' in replies.at(-1);
  };

  expect([{ takesMs: 1000 }, { takesMs: 1000 }, {}].map(isDone)).toEqual([true, true, false]);
  expect(isDone({ type: 'command', command: { type: 'emergency' } })).toBe(true);
  nowMs += 10_000;
  expect(isDone({})).toBe(true);
});

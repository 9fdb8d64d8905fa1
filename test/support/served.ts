import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { BIN } from './files.ts';

/** Starts the built command line, and waits for the address that it prints. */
export async function startDesk(args: string[], env = {}, wrapper: string[] = [], bin = BIN) {
  const [program, ...rest] = [...wrapper, process.execPath, bin, ...args];
  const child = spawn(program, rest, {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, ...env },
  });
  const exited = once(child, 'exit');
  const before: string[] = [];
  for await (const line of createInterface(child.stdout)) {
    if (!/^https?:/.test(line)) {
      before.push(line);
      continue;
    }
    const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
      child.kill(signal);
      return (await exited)[0];
    };
    return { address: line, before, stop, pid: child.pid };
  }
  throw new Error(`No address was printed: ${before.join('\n')}`);
}

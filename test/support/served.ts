import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { BIN } from './files.ts';

/** Starts the built command line, and waits for the address that it prints. */
export async function startDesk(args: string[], env = {}, wrapper: string[] = [], bin = BIN) {
  const [program, ...rest] = [...wrapper, process.execPath, bin, ...args];
  const child = spawn(program, rest, {
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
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
    /** For a module that was loaded into it with `--import`, which answers when it has done. */
    const tell = (message) => (child.send(message), once(child, 'message'));
    return { address: line, before, stop, tell, pid: child.pid };
  }
  throw new Error(`No address was printed: ${before.join('\n')}`);
}

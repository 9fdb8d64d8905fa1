import { useState, type ReactNode } from 'react';
import { rebuiltWords, verdictLines, type ChainVerdict } from '../../src-main/protocol/review.ts';
import type { Acting } from '../answers.ts';
import { ask } from '../bridge.ts';
import { Typed } from '../Field.tsx';

interface Props {
  say: (notice: Acting['notice']) => void;
  onRebuilt: () => void;
}

/** Verify and Rebuild. On a large record either takes a while. */
export function Checking({ say, onRebuilt }: Props): ReactNode {
  const [busy, setBusy] = useState(false);
  async function work<Verdict extends ChainVerdict>(
    doing: string,
    asked: Promise<{ result: Verdict } | { error: string }>,
    heading: (verdict: Verdict) => string[] = () => [],
  ): Promise<void> {
    setBusy(true);
    say({ text: doing, wrong: false });
    const reply = await asked;
    setBusy(false);
    if ('error' in reply) return say({ text: reply.error, wrong: true });
    say({ text: [...heading(reply.result), ...verdictLines(reply.result)].join('\n'), wrong: !reply.result.ok });
  }
  return (
    <Typed
      onSubmit={({ head }) => busy || void work('Verifying…', ask({ type: 'verify', head: head?.trim() || undefined }))}
    >
      <input
        name="head"
        aria-label="A chain head to check against"
        placeholder="A report's chain head, if any"
        maxLength={200}
        size={26}
      />
      <button aria-disabled={busy}>Verify</button>
      <button
        type="button"
        aria-disabled={busy}
        title="Remake the registers and the search from the entries. No entry is changed."
        onClick={() =>
          busy || void work('Rebuilding…', ask({ type: 'rebuild' }), ({ out }) => [rebuiltWords(out)]).then(onRebuilt)
        }
      >
        Rebuild
      </button>
    </Typed>
  );
}

/** How each lock, gate and duty is broken, so that a test can be seen to catch it. */
import type { Plugin } from 'vite';

type Patch = [file: string, sound: string, broken: string];

const ASPECTS = 'interlocking/aspects.ts';

/** The locks, the one gate that holds by how its signals are built, and the one duty that is judged by a replay. */
const BUILT_IN: Record<string, Patch> = {
  'pass-all-absolute': ['layout/signal-forms.ts', "(network.rules.has('crew-permissive') && permissive)", 'permissive'],
  'avoidable-harm': ['training/hindsight.ts', '!layout.network.rules.has(avoidableHarm.id)', 'true'],
  'route-points': [ASPECTS, 'if (!points) return undefined;', 'return undefined;'],
  'route-conflict': ['interlocking/route-setting.ts', 'if (clash) return conflictWith(held, clash);', ''],
  'block-clear': [ASPECTS, 'const inBlock = occupiedIn(interlocking, route);', 'const inBlock = undefined;'],
  'overlap-clear': [ASPECTS, 'occupiedIn(interlocking, overlap)', 'undefined'],
  'route-holding': [
    'interlocking/points.ts',
    'const held = heldAgainst(interlocking, points, lie);',
    'const held = undefined;',
  ],
  'approach-locking': ['interlocking/route-release.ts', '    hold.cleared &&', '    false &&'],
  'aspect-sequence': [ASPECTS, 'SEQUENCE[promise]', 'SEQUENCE.CLEAR'],
  'low-speed': [ASPECTS, "['LOW SPEED', 'CLOSE UP']", "['CLOSE UP']"],
  'close-up': [ASPECTS, "['LOW SPEED', 'CLOSE UP']", "['LOW SPEED']"],
  'shunt-aspect': [
    ASPECTS,
    "return allClear && signal.aspects.includes('CLEAR') ? 'CLEAR' : 'SHUNT';",
    "return 'CLEAR';",
  ],
  'departure-opposing': ['interlocking/single-lines.ts', 'route.claims.find(', '[].find('],
  'crossing-proved': [ASPECTS, 'failedCrossings.size > 0', 'false'],
  'automatic-signals': ['interlocking/blocking.ts', '!isWorked(post)', 'false'],
  repeaters: [ASPECTS, 'shownBy(interlocking, signal.repeats.id)', "'CLEAR'"],
  'blocked-control': ['interlocking/blocking.ts', 'candidate.name === name', 'false'],
};

/** A broken gate finds nothing wrong, and a broken duty is never owed. */
const silenced = (rule: string): Patch[] => [
  [
    'session/command-path.ts',
    'const judge = (fresh: Verdict[]): void => {',
    `const judge = (all) => { const fresh = all.map((each) => (each.rule.id === '${rule}' ? { rule: each.rule } : each));`,
  ],
  [
    'rules/catalogue.ts',
    '.filter(({ id }) => rules.has(id))',
    `.filter(({ id }) => rules.has(id) && id !== '${rule}')`,
  ],
];

/** The source is changed as the tests load it, and never on the disk. */
export const breaking = (rule: string): Plugin => ({
  name: 'breaking',
  enforce: 'pre',
  transform(code, id) {
    const [file, sound, broken] =
      (BUILT_IN[rule] ? [BUILT_IN[rule]] : silenced(rule)).find(([each]) => id.endsWith(`src-main/${each}`)) ?? [];
    if (file && !code.includes(sound)) throw new Error(`The breakage of ${rule} no longer fits ${file}.`);
    return file && code.replaceAll(sound, broken);
  },
});

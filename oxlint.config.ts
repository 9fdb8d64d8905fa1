/** The linter's settings. Most are built from the order of the rooms, which is stated here and nowhere else. */
import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { join } from 'node:path';
import type { OxlintConfig, OxlintOverride } from 'oxlint';

/** The folders of src-main. Each imports only from those before it, and that includes types. */
const ROOMS = [
  'protocol',
  'recogniser',
  'layout',
  'talk',
  'railway',
  'interlocking',
  'knowledge',
  'rules',
  'planning',
  'people',
  'session',
  'monitor',
  'model-signaller',
  'training',
  'records',
  'service',
  'hosts',
] as const;

type Room = (typeof ROOMS)[number];
/** A room, or a folder or file in one. */
type Part = Room | `${Room}/${string}`;

const span = (first: Room, last: Room): Room[] => ROOMS.slice(ROOMS.indexOf(first), ROOMS.indexOf(last) + 1);
const allBut = (room: Room): Room[] => ROOMS.filter((each) => each !== room);

/** No I/O, no clock and no unseeded chance. */
const CORE = span('talk', 'model-signaller');
const NODE = ['node:.*', ...builtinModules];
const SOCKETS = ['(node:)?(net|tls|dgram|http|https|http2)'];

const ONE_PLACE = 'Knowledge changes only in knowledge/changes, at the word of the session.';

/** What may not be imported, whatever the order allows. `packages` are regular expressions. */
const BANS: { in: Part[]; except?: Part; parts?: Part[]; packages?: string[]; why: string }[] = [
  { in: span('interlocking', 'planning'), parts: ['railway'], why: 'The desk cannot see the hidden state.' },
  { in: ['people'], parts: span('knowledge', 'planning'), why: 'People reach the desk only by what they say.' },
  {
    in: [...span('knowledge', 'planning'), ...span('model-signaller', 'hosts')],
    parts: ['knowledge/changes'],
    packages: [String.raw`\./changes`],
    why: ONE_PLACE,
  },
  { in: ['session'], parts: ['knowledge/changes/edit.ts'], why: ONE_PLACE },
  {
    in: ['monitor'],
    parts: [
      ...span('interlocking', 'planning'),
      'session',
      'layout/conflicts.ts',
      'layout/overlaps.ts',
      'layout/paths.ts',
    ],
    why: 'The monitor shares no logic with what it watches.',
  },
  {
    in: ['model-signaller'],
    // This file seats it at a session, and so must see one.
    except: 'model-signaller/model-signaller.ts',
    parts: ['railway', 'people', 'session'],
    packages: NODE,
    why: 'The model signaller sees only what a trainee sees.',
  },
  { in: span('layout', 'records'), parts: ['recogniser'], why: 'Sound is made into words before they reach the core.' },
  { in: ['records'], parts: span('railway', 'training'), why: 'The record cannot run the railway.' },
  { in: ['protocol', 'recogniser', ...CORE], packages: NODE, why: 'This room does not know where it runs.' },
  { in: allBut('hosts'), packages: ['electron', 'ws', ...SOCKETS], why: 'Only a host opens a window or a socket.' },
  { in: allBut('records'), packages: ['better-sqlite3'], why: 'Only the records room opens the database.' },
];

const unlisted = readdirSync(join(import.meta.dirname, 'src-main')).filter(
  (name) => !name.startsWith('.') && !ROOMS.some((room) => room === name),
);
if (unlisted.length > 0)
  throw new Error(`src-main/${unlisted[0]} is not a room. Move it into one, or add it to ROOMS in oxlint.config.ts.`);

const filesOf = (part: Part): string => (part.endsWith('.ts') ? `src-main/${part}` : `src-main/${part}/**`);
const isWithin = (part: Part, outer: Part): boolean => `${part}/`.startsWith(`${outer}/`);

function refusing(message: string, parts: string[] = [], packages: string[] = [], from = '(src-main/)?') {
  return [
    ...parts.map((part) => ({ regex: String.raw`\.\./${from}${part}(/|$)`, message })),
    ...(packages.length > 0 ? [{ regex: `^(${packages.join('|')})(/|$)`, message }] : []),
  ];
}

function importsOf(part: Part): OxlintOverride {
  const later = ROOMS.slice(ROOMS.findIndex((room) => isWithin(part, room)) + 1);
  const bans = BANS.filter((ban) => ban.except !== part && ban.in.some((outer) => isWithin(part, outer)));
  const patterns = [
    ...refusing('A room imports only from those before it in oxlint.config.ts.', [...later, 'src-renderer']),
    ...bans.flatMap(({ why, parts, packages }) => refusing(why, parts, packages)),
  ];
  return { files: [filesOf(part)], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

// A later override replaces an earlier one, so the parts of rooms come after the rooms.
const PARTS = new Set<Part>([...ROOMS, ...BANS.flatMap((ban) => (ban.except ? [...ban.in, ban.except] : ban.in))]);
const IMPURE = ['Date', 'performance', 'setTimeout', 'setInterval', 'setImmediate', 'crypto', 'fetch', 'process'];
const DETERMINISTIC = 'The core has no clock, no I/O and no unseeded chance.';

export default {
  plugins: ['typescript', 'unicorn', 'oxc', 'import', 'react'],
  categories: { correctness: 'error' },
  ignorePatterns: ['dist', 'release', 'test-results'],
  rules: { 'import/no-cycle': 'error', eqeqeq: 'error', 'prefer-const': 'error', 'react/rules-of-hooks': 'error' },
  overrides: [
    ...[...PARTS].map(importsOf),
    {
      files: CORE.map(filesOf),
      rules: {
        'no-restricted-globals': ['error', ...IMPURE.map((name) => ({ name, message: DETERMINISTIC }))],
        'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: DETERMINISTIC }],
      },
    },
    {
      files: ['src-renderer/**'],
      rules: {
        'no-restricted-imports': [
          'error',
          {
            patterns: refusing(
              'A window imports only the protocol and the recogniser.',
              span('layout', 'hosts'),
              [...NODE, 'electron'],
              'src-main/',
            ),
          },
        ],
      },
    },
    {
      files: ['src-main/**', 'src-renderer/**'],
      rules: {
        // This refuses `import('…').Type`, which the check of imports cannot see.
        'typescript/consistent-type-imports': 'error',
        'typescript/no-explicit-any': 'error',
        'typescript/no-non-null-assertion': 'error',
        'typescript/explicit-module-boundary-types': 'error',
        'typescript/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      },
    },
  ],
} satisfies OxlintConfig;

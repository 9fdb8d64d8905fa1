/** Finds the names and numbers in some words, however they are spelled out: "kilo x-ray two three", "KX 23", "kx23". */
import { DIGIT_WORDS, PHONETIC_LETTERS } from '../../protocol/phonetic.ts';

/**
 * What a name can be, each by one letter: signal, other post, points ("w" for switch), track circuit ("k"), another
 * train, the party's own train, number, or a code that is nothing here ("u").
 */
export type NameLetter = 's' | 'p' | 'w' | 'k' | 't' | 'o' | 'n' | 'u';

export interface Name {
  /** In capitals, with nothing but letters, digits and decimal points. */
  key: string;
  /** As the railway spells it, for each thing that it can be. */
  as: Partial<Record<NameLetter, string>>;
  /** The words that it was said in, and how. `figures` tells nothing of how it would sound. */
  words: string;
  manner: 'figures' | 'phonetic' | 'grouped' | 'lettered';
}

export interface Lexicon {
  names: ReadonlyMap<string, Name['as']>;
  beginnings: ReadonlySet<string>;
}

export function lexiconOf(lists: Partial<Record<NameLetter, Iterable<string>>>): Lexicon {
  const names = new Map<string, Name['as']>();
  const beginnings = new Set<string>();
  for (const [letter, list] of Object.entries(lists)) {
    for (const id of list) {
      const key = id.toUpperCase().replace(/[^A-Z\d.]/g, '');
      // Any other is an ordinary word, and is found as a description is.
      if (!/\d/.test(key) && key.length > 2) continue;
      names.set(key, { ...names.get(key), [letter]: id });
      for (let length = 1; length <= key.length; length++) beginnings.add(key.slice(0, length));
    }
  }
  return { names, beginnings };
}

const table = (rows: string): Map<string, string> =>
  new Map(rows.split(' ').map((row) => row.split('=') as [string, string]));

const DIGITS = new Map([
  ...DIGIT_WORDS.map((word, digit) => [word, String(digit)] as const),
  ...table('niner=9 fife=5 fower=4  wun=1 nought=0 zeero=0'),
]);
const TEENS = table(
  'ten=10 eleven=11 twelve=12 thirteen=13 fourteen=14 fifteen=15 sixteen=16 seventeen=17 eighteen=18 nineteen=19',
);
const TENS = table('twenty=2 thirty=3 forty=4 fourty=4 fifty=5 sixty=6 seventy=7 eighty=8 ninety=9');
const PHONETIC = new Map(
  PHONETIC_LETTERS.map((word) => [word.toLowerCase().replace('-', ''), word.charAt(0)] as const),
);
/** Ordinary words that a recogniser prints for a letter or a digit. They count only inside a name that exists. */
const SOUND_ALIKES = table(
  'to=2 too=2 for=4 fore=4 free=3 tree=3 won=1 ate=8 oh=0 a=A i=I be=B bee=B see=C sea=C dee=D gee=G jay=J kay=K el=L em=M ' +
    'en=N and=N pee=P pea=P queue=Q are=R ess=S tea=T tee=T you=U vee=V ex=X why=Y zed=Z mic=M poppa=P popper=P',
);

interface Piece {
  words: string;
  /** What it spells, if it is certainly part of a name or number, and what it might spell in a name that exists. */
  sure?: string;
  maybe?: string;
  manner?: Name['manner'];
}

/** "twenty one", "two hundred and four", "double eight". Gives its digits, and how many words it took. */
function groupedNumber(tokens: readonly string[], at: number): [digits: string, length: number] | undefined {
  const [first = '', second = ''] = [tokens[at], tokens[at + 1]];
  const unit = DIGITS.get(second);
  if (unit && (first === 'double' || first === 'triple')) return [unit.repeat(first === 'double' ? 2 : 3), 2];
  if (second === 'thousand' && DIGITS.has(first)) {
    const from = at + (tokens[at + 2] === 'and' ? 3 : 2);
    const [rest = '', length = 0] =
      groupedNumber(tokens, from) ?? (DIGITS.has(tokens[from] ?? '') ? [DIGITS.get(tokens[from] ?? ''), 1] : []);
    return [`${DIGITS.get(first)}${rest.padStart(3, '0')}`, length > 0 ? from + length - at : 2];
  }
  const hundreds = second === 'hundred' ? (first === 'a' ? '1' : DIGITS.get(first)) : undefined;
  if (hundreds) {
    const from = at + (tokens[at + 2] === 'and' ? 3 : 2);
    const digit = DIGITS.get(tokens[from] ?? '');
    const [rest, length] = groupedNumber(tokens, from) ?? (digit ? [digit, 1] : []);
    return rest && length ? [hundreds + rest.padStart(2, '0'), from + length - at] : [`${hundreds}00`, 2];
  }
  const [tens, teen] = [TENS.get(first), TEENS.get(first)];
  if (tens) return unit && unit !== '0' ? [tens + unit, 2] : [`${tens}0`, 1];
  return teen ? [teen, 1] : undefined;
}

const isDigits = ({ sure }: Piece = { words: '' }): boolean => /\d/.test(sure ?? '');

/** After one of these, "signal" needs a number. After "the", "home" or "eleven" it does not. */
const BEFORE_SIGNAL =
  /^(?:pass|past|passing|to|at|behind|of|on|from|for|beyond|after|before|by|is|and|test|testing|correction|sorry|mean|[,.?]|)$/;
/** What a signal is waited for to do, or where a movement goes from it. */
const AFTER_TO = /^(?:clear|change|come|go|show|be|drop|turn|step|return|pass|signal|stop)$/;
const CLAUSE_GOES_ON = /^(?:at|and|has|is|over|sorry|correction|[,.?]|)$/;

/** "Signal free at stop" can only be a number, and so can "do not pass signal to until I say". */
function isMisspeltNumber(tokens: readonly string[], at: number): boolean {
  const [earlier = '', before = '', word = '', after = '', later = ''] = [-2, -1, 0, 1, 2].map((by) => tokens[at + by]);
  if (/^(?:free|tree|won|ate|too|fore)$/.test(word)) return /^(?:signal|pass|past|number|behind)$/.test(before);
  if (!/^(?:to|for)$/.test(word)) return false;
  if (before !== 'signal')
    return earlier === 'signal' && CLAUSE_GOES_ON.test(after) && (DIGITS.has(before) || /^(?:to|for)$/.test(before));
  if (CLAUSE_GOES_ON.test(after)) return true;
  const isOwnSense =
    word === 'to' ? AFTER_TO.test(after) : /^(?:me|us|you|now)$/.test(after) && !/^(?:are|must|can|will)$/.test(later);
  return BEFORE_SIGNAL.test(earlier) && !isOwnSense;
}

function pieceOf(tokens: readonly string[], at: number): Piece {
  const words = tokens[at] ?? '';
  const spelled = DIGITS.get(words) ?? PHONETIC.get(words);
  if (spelled) return { words, sure: spelled, manner: 'phonetic' };
  if (/\d/.test(words) && !words.includes(':')) return { words, sure: words.toUpperCase(), manner: 'figures' };
  const alike = SOUND_ALIKES.get(words);
  if (alike) return isMisspeltNumber(tokens, at) ? { words, sure: alike, manner: 'phonetic' } : { words, maybe: alike };
  if (/^[a-z]$/.test(words)) return { words, sure: words.toUpperCase(), manner: 'lettered' };
  return /^[a-z]{2,4}$/.test(words) ? { words, maybe: words.toUpperCase(), manner: 'figures' } : { words };
}

function piecesOf(all: readonly string[], { names }: Lexicon): Piece[] {
  // "60m" is a length, unless it is a train.
  const tokens = all.flatMap((token, at) => {
    if (all[at + 1] === 'hundred' && isMisspeltNumber(all, at))
      return DIGIT_WORDS[Number(SOUND_ALIKES.get(token))] ?? token;
    return names.has(token.toUpperCase()) ? token : (/^(\d+(?:\.\d+)?)(m|ks?|s)$/.exec(token)?.slice(1) ?? token);
  });
  const pieces: Piece[] = [];
  for (let at = 0; at < tokens.length;) {
    const [digits, length = 1] = groupedNumber(tokens, at) ?? [];
    const words = tokens.slice(at, at + length).join(' ');
    pieces.push(digits ? { words, sure: digits, manner: 'grouped' } : pieceOf(tokens, at));
    at += length;
  }
  for (const [at, piece] of pieces.entries()) {
    const inner = { point: '.', decimal: '.', dot: '.', oh: '0', o: '0' }[piece.words];
    const next = pieces[at + 1];
    if (typeof inner === 'string' && isDigits(pieces[at - 1]) && (isDigits(next) || /^oh?$/.test(next?.words ?? '')))
      Object.assign(piece, { sure: inner, manner: undefined });
  }
  return pieces;
}

const MOST_PIECES = 16;
const NUMBER = /^\d+(?:\.\d+)?$/;

/** What it costs to read pieces each way. The cheapest reading of them all wins, and a plain word costs nothing. */
const COST = {
  name: 1,
  number: 2,
  unknown: 4,
  soundAlike: 0.6,
  comma: 0.4,
  letterAsWord: 0.9,
  runOn: 3,
  measure: -0.1,
};

interface Reading {
  cost: number;
  items: (string | Name)[];
}

function nameOf(key: string, as: Name['as'], pieces: readonly Piece[]): Name {
  const manners = pieces.map(({ manner }) => manner);
  return {
    key,
    as: NUMBER.test(key) ? { ...as, n: key } : as,
    words: pieces.map(({ words }) => words).join(' '),
    manner: (['grouped', 'lettered', 'figures'] as const).find((each) => manners.includes(each)) ?? 'phonetic',
  };
}

/** Each name that could begin at a piece, with its cost and its end. */
function* namesFrom(pieces: readonly Piece[], from: number, lexicon: Lexicon): Generator<[Name, number, number]> {
  let [key, guessed, commas] = ['', 0, 0];
  for (let to = from; to < Math.min(pieces.length, from + MOST_PIECES); to++) {
    const { words, sure, maybe } = pieces[to] ?? { words: '' };
    if (words === ',' && key) {
      commas++;
      continue;
    }
    if (!(sure ?? maybe)) return;
    key += sure ?? maybe;
    guessed += sure ? 0 : 1;
    if (guessed + commas > 0 && !lexicon.beginnings.has(key)) return;
    const own = pieces.slice(from, to + 1);
    const as = lexicon.names.get(key);
    const isLetters = !/\d/.test(key) && !/^(?:signal|points|track)$/.test(pieces[from - 1]?.words ?? '');
    const isSure = guessed + commas === 0;
    const isSpeltOut = /[A-Z]/.test(key)
      ? own.some((each) => each.sure)
      : key.length > (guessed > 0 ? 3 : 2) || (guessed === 0 && pieces[to + 1]?.words === 'points');
    if (as && (isLetters ? own.every(({ manner }) => manner === 'phonetic') : isSure || isSpeltOut || !/\d/.test(key)))
      yield [nameOf(key, as, own), COST.name + guessed * COST.soundAlike + commas * COST.comma, to + 1];
    else if (isSure && NUMBER.test(key)) yield [nameOf(key, {}, own), COST.number, to + 1];
    else if (isSure && /\d/.test(key)) yield [nameOf(key, { u: key }, own), COST.unknown, to + 1];
  }
}

const UNITS = /^(?:metres|m|kmh|ks?|kays?|clicks|minutes)$/;

const STEMS = table('twen=2 thir=3 fif=5');

/** Whether the pieces that end here spell a name that began earlier, as "D M eight T" does. */
function endsName(pieces: readonly Piece[], end: number, { names }: Lexicon): boolean {
  return [2, 3, 4, 5, 6].some((length) => {
    const own = pieces.slice(Math.max(end - length, 0), end);
    const isNamed = own.length > 2 || /^(?:track|circuit|over|on)$/.test(pieces[end - 3]?.words ?? '');
    return isNamed && names.has(own.map(({ sure, maybe }) => sure ?? maybe ?? '?').join(''));
  });
}

/** A measure that a recogniser has printed by its sounds: "four T five metres", "six teen", "one to zero". */
function* measuresFrom(pieces: readonly Piece[], from: number, lexicon: Lexicon): Generator<[Name, number, number]> {
  const length = pieces.slice(from, from + 6).findIndex(({ words }) => UNITS.test(words));
  if (length < 1) return;
  const own = pieces.slice(from, from + length);
  const sounds = own.map(({ words, sure, maybe }) =>
    /^(?:teen|ty|and)$/.test(words) ? words : (STEMS.get(words) ?? sure ?? maybe ?? '?'),
  );
  const [, hundreds = '0', tens, units = '0', teen] =
    /^(?:(\d)0(?:0and|0)?)?(?:([2-9])(?:T|ty|(?<=8)E)([1-9])?|([3-9])teen)$/.exec(sounds.join('')) ?? [];
  const isDigitWise = length > 2 && own[0]?.manner === 'phonetic' && /^\d\d0$/.test(sounds.join(''));
  if (!(tens ?? teen ?? isDigitWise) || own[0]?.words === 'to' || endsName(pieces, from + 2, lexicon)) return;
  const value = isDigitWise ? sounds.join('') : 100 * Number(hundreds) + Number(tens ? tens + units : `1${teen}`);
  yield [nameOf(String(value), {}, own), COST.measure, from + length];
}

/** Digits that run on are one number, unless a train's number ends or begins there. */
function runsOn(before: string | Name | undefined, name: Name): boolean {
  const isTrain = ({ as, key }: Name): boolean => (as.t ?? as.o) !== undefined && key.length > 2;
  if (typeof before !== 'object' || isTrain(before) || isTrain(name)) return false;
  return /\d$/.test(before.key) && /^\d/.test(name.key);
}

export function named(tokens: readonly string[], lexicon: Lexicon): (string | Name)[] {
  const pieces = piecesOf(tokens, lexicon);
  const best: (Reading | undefined)[] = [{ cost: 0, items: [] }];
  const offer = (end: number, { cost, items }: Reading, item: string | Name, more: number): void => {
    if (cost + more < (best[end]?.cost ?? Infinity)) best[end] = { cost: cost + more, items: [...items, item] };
  };
  for (const [at, piece] of pieces.entries()) {
    const reading = best[at];
    if (!reading) continue;
    const wordCost = isDigits(piece) ? 4 * COST.unknown : piece.sure ? COST.letterAsWord : 0;
    offer(at + 1, reading, piece.words, piece.manner === 'phonetic' && !isDigits(piece) ? 2 * COST.number : wordCost);
    for (const [name, cost, end] of [...namesFrom(pieces, at, lexicon), ...measuresFrom(pieces, at, lexicon)])
      offer(end, reading, name, cost + (runsOn(reading.items.at(-1), name) ? COST.runOn : 0));
  }
  return best[pieces.length]?.items ?? [];
}

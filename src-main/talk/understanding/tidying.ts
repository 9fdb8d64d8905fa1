/** From what was typed or recognised to plain lower-case words, with only the punctuation that parts them. */

type Rewrite = readonly [RegExp, string];

/** Each is given as "this|that=those", and is matched on whole words. */
const rewrites = (...rows: string[]): Rewrite[] =>
  rows.map((row) => {
    const at = row.lastIndexOf('=');
    return [new RegExp(String.raw`(?<![\w.'])(?:${row.slice(0, at)})(?![\w'])`, 'g'), row.slice(at + 1)];
  });

const CONTRACTIONS: Rewrite[] = [
  ...rewrites(
    "can'?t|cannot=can not",
    "won'?t=will not",
    "ain'?t=is not",
    "(do|does|did|is|are|was|were|has|have|had|could|should|would|must|need)n'?t=$1 not",
    "let's|lets(?! (?:you|me|it))=let us",
    "g'?day=hello",
    "(you|they)'?re|(we)'re=$1$2 are",
    "i'?m=i am",
    "(i|you|we|they)'?ve=$1 have",
    "(i|you|they|it|that)'?ll=$1 will",
    '(that|there|what|who|where|here)s=$1 is',
    'its(?! (?:paces|way|condition|state|status|detection|number|own|position|lights|limit|signal|train|test))=it is',
    'gonna=going to',
    'wanna=want to',
    'gotta=have to',
    'gimme=give me',
    'lemme=let me',
    'dunno=do not know',
    'double (?:you|u)=w',
    'ya|u=you',
    'ur|yer=your',
  ),
  [/'ll\b/g, ' will'],
  [/'ve\b/g, ' have'],
  [/'re\b/g, ' are'],
  [/'d\b/g, ' would'],
  [/'s(?= (?:been|got|gone|left|had|happened|told|cleared (?:the|it|out)|reported (?:any|a|no|to))\b)/g, ' has'],
  [/'s\b/g, ' is'],
];

const SPELLINGS = rewrites(
  'authoriz(e|ed|ing|ation)=authoris$1',
  'auth=authority',
  '(block|section|road|line)s(?= (?:clear|occupied|empty))=$1 is',
  'spd=speed',
  'your(?= (?:authorised|authorized|okay|ok to|right to|clear to|protected|not))=you are',
  'in accordance with=according to',
  'yet stop=at stop',
  '(proceed|forward|up|down|authorised|authority) (?:two|too)(?= (?:signal|the|pass))=$1 to',
  'signal (?:are|er|a) at=signaller at',
  'sig=signal',
  '(?:real|reel|rale) traffic=rail traffic',
  // "All", as a recogniser prints it. The "or" of "obstructions or rail traffic" begins nothing.
  '(?<=(?:^|[,.?]|\\b(?:emergency|to|stop|attention|calling|need|want|all)) ?)(?:or|oh|old|awl|aw|ore|oil)(?= (?:(?:rail )?traffic|trains|stations|drivers|crews)(?! (?:ahead|behind|will|may|could|might|would)))=all',
  '(signal|points|track)(?=\\d)(\\w+)=$1 $2',
  'x ray|ex ray=xray',
  'whiskey=whisky',
  'alfa=alpha',
  'juliett?e?=juliet',
  'fox trot=foxtrot',
  'readback=read back',
  'standby=stand by',
  'set backs?|setback=set back',
  'okay|ok=okay',
  'thru=through',
  'till?=until',
  'pls|plz=please',
  'meters?|metre|mtrs?=metres',
  'kilomet(?:er|re)s? (?:per|an|a) hour|k(?:m|ms|s|ays)? (?:per|an) hour|km ?/ ?hr?|kmph|kph|km h=kmh',
  'kilomet(?:er|re)s?|kms=km',
  'signaler|signalman=signaller',
  'work site=worksite',
  'hand signall?er=handsignaller',
  'un (clip|couple|known|lock)=un$1',
  'no\\.(?= ?\\d)=number ',
  'condition affecting(?: the)? network|c a n|c\\.a\\.n\\.?=canform',
  '(a|the|that|this|your|of|my|new|under|for) can(?! (?:be|not|go|you|i|we|come|pass|take))=$1 canform',
  'can(?= (?:warning|form|number|notice|report))=canform',
  't s r=tsr',
  's p a=spa',
  't o a=toa',
  'p o=po',
  't ?/ ?c=track circuit',
);

const FILLERS = /(?<![\w.])(?:u+h+|u+m+|e+r+m*|a+h+|h+m+|m{2,}|basically|you know(?= ?,))(?![\w])/g;

/** Long enough that a word one slip away from any of them can be nothing else. */
const SPELT_RIGHTLY = (
  'authorised authorise authority proceed restricted signal signals complete obstruction obstructions condition ' +
  'emergency immediately protection restraint restriction detection occupied unknown correct incorrect negative ' +
  'crossing failure failures equipment cancelled reverse stationary indication previous warning circuit remain block finished testing'
).split(' ');
const NEAR_MISSES =
  /^(?:compete|single|signed|remind|retain|regain|reserve|revere|warming|waning|warring|crossings|black|clock|flock|resting|texting|finisher|finishes|setting)$/;

/** One letter added, dropped, changed or swapped with the next. */
export function isOneSlipFrom(word: string, wanted: string): boolean {
  let at = 0;
  while (at < word.length && word[at] === wanted[at]) at++;
  const [given, right] = [word.slice(at), wanted.slice(at)];
  return (
    given.slice(1) === right.slice(1) ||
    given.slice(1) === right ||
    given === right.slice(1) ||
    `${given[1]}${given[0]}${given.slice(2)}` === right
  );
}

function respelt(word: string): string {
  if (word === 'procede') return 'proceed';
  if (word.length < 5 || SPELT_RIGHTLY.includes(word) || NEAR_MISSES.test(word)) return word;
  // Another ending is another word.
  const isInflected = (wanted: string): boolean => /^[sdr]$/.test(word.replace(wanted, ''));
  return SPELT_RIGHTLY.find((wanted) => !isInflected(wanted) && isOneSlipFrom(word, wanted)) ?? word;
}

export const rewritten = (text: string, rows: readonly Rewrite[]): string =>
  rows.reduce((words, [pattern, replacement]) => words.replace(pattern, replacement), text);

const STUMBLES = /^(?:the|to|you|i|and|at|is|are|of|a)$/;

/** "Signal to to" is signal 22, or signal 2 and a "to". */
const isTwoTwo = (tokens: string[], index: number): boolean => tokens[index] === 'to' && tokens[index - 2] === 'signal';

/** Words, and the marks `,`, `.` and `?`. */
export function tidied(words: string): string[] {
  const plain = words
    .normalize('NFKD')
    .replace(/\p{M}|\p{Cf}/gu, '')
    .replace(/[‘’`]/g, "'");
  // In ordinary writing the capitals tell a CAN from what someone can do.
  const lower = (/[a-z]/.test(plain) ? plain.replace(/\bCAN\b(?! (?:NOT|YOU|not|you))/g, 'canform') : plain)
    .toLowerCase()
    .replace(/(?<=\d)\s*[-–](?=\s*\d+\.\d)/g, ' to ')
    .replace(/\s[-–—]+\s|[–—;()]|:(?!\d)|\.{2,}|…/g, ' , ')
    .replace(/(?<=\d)(?=k(?:m ?\/ ?h|mh|ph|m)\b)/g, ' ')
    .replace(/-/g, ' ')
    .replace(/[!\n]/g, ' . ')
    .replace(/&/g, ' and ')
    .replace(/#(?=\d)/g, ' number ')
    .replace(/\s+/g, ' ');
  const text = rewritten(rewritten(lower, CONTRACTIONS).replace(FILLERS, '').replace(/ +/g, ' '), SPELLINGS);
  const tokens = text.match(/[a-z\d]+(?:(?<=\d)[.:]\d[a-z\d]*)*|[,.?]/g) ?? [];
  return tokens
    .map(respelt)
    .filter((token, index) => token !== ',' || !/^[,.?]$/.test(tokens[index - 1] ?? '.'))
    .filter((token, index, all) => token !== all[index - 1] || !STUMBLES.test(token) || isTwoTwo(all, index));
}

/** Ways of asking that only look like a question or a promise, and conditions that are only courtesy. */
export const COURTESIES = rewrites(
  'what i (?:will get|need|want|would like|am going to get) you to do(?: now)? is(?: to)?=please',
  '(?:would|do) you mind (?:just )?(hold|wait|stay|remain|check|inspect|attach|detach|look|report|read|tell|stand|confirm|unlock|repeat)ing=please $1',
  '(?:would|do) you mind (?:just )?(?:(clip|unclip|stop|swap|set|let|sit)[ptn]ing)=please $1',
  '(?:would|do) you mind (?:just )?(chang|giv|tak|secur|coupl|mov|remov|hav)ing=please $1e',
  '(?:i|we) (?:do |just |will |am going to |are going to |am afraid i )*(?:need|have|have got|want|wanted|would like|had better)(?: to)? (?=(?:warn|cancel|withdraw|restrain|restraint|report|log|advise|ask|hold|keep|take|book|request|correct|stop|issue|give you a) )(\\w+)=i $1',
  'i ask you to=please',
  'if you (?:would|could|can)(?: just)?(?= (?:keep|stay|wait|hold|report|pass|go|take|give|let|clip|check))=please',
  '(?:no ,? ?)?i tell a lie|(?:sorry ,? ?)?wrong (?:one|signal|number)(?= ?,? (?:signal|\\d))|beg your pardon|my mistake|my apologies=correction',
  'go right ahead=go ahead',
  '(?:really|honestly|actually|simply) (?=do not|can not)(do|can)=$1',
  'leave (?:the|your) train where it is|leave (?:it|her) where (?:it|she) is=stay where you are',
  'i (?:thought|think) you (?:should|would better|ought to|would want to|would like to) know(?: that)?|to be honest(?: with you)?|you should know(?: that)?|what has happened is(?: that)?|the thing is|let me see|which (?:one|thing) is it=,',
  'i was [a-z ]{0,5}wondering if you (?:could|can|would)|i wonder if you (?:could|can)=please',
  '(?:and )?after that=and then',
  'up to but not (?:beyond|past)=up to',
  '(?:your|the) train (?:must|is|can) not(?: to)? (?:be moved|move)=do not move',
  '(is|has|have) (?:just )?gone and=$1',
  '(limit|limit of your authority) (?:is going to|will) be=$1 is',
  '(?:i|we) (?:will|am going to|are going to|would|just|do)? ?(?:just )?(?:need|get|want|ask|like|have|require) you(?: \\S+)?? to=please',
  'i am (?:asking|telling|instructing|directing) you to|i (?:instruct|direct|request) you to=please',
  '(?<!(?:do|did|will|would|if|when|what) )you (?:(?:will |are going to )?(?:just )?(?:have|need) to|are to|have got to|must(?! not))=please',
  'you (?:must|are) not(?: to)?(?= (?:move|pass|go|proceed|exceed))=do not',
  'i (?:will|am going to|would) (?:just )?(?:need|like|want)(?! to)=i need',
  '(?<!(?:how|what|where|when|why|far|long|soon) )(?:can|could|would|will) (?:you|i get you to|i ask you to|i have you)(?: please| just| kindly)*(?! (?:hear|read me|see|not|be|have to|know|say|like|happen|believe|need|rather|prefer))=please',
  'would you mind|do you mind|are you able to|any chance (?:you|of you) (?:can|could)=please',
  '(?:when|whenever|if|once|as soon as) (?:you are )?(?:ready|able|possible|convenient)(?! to)=',
  '(?:when|whenever|if|as soon as) you (?:can|could|would|like|will)(?: please)?(?= ?(?:[,.?]|$|over|thanks|mate))=',
  '(?:when|if) you (?:get|have|have got) a (?:chance|minute|moment|sec|second)|if you do not mind=',
  'no (?:worries|problems?|dramas?|rush|hurry)(?= ?(?:[,.?]|$|mate|driver|over))|not a problem=',
  'i am afraid|unfortunately|as you know|for your information|just so you know|just letting you know=,',
  '(?:just )?(?:ringing|calling|wanted|want|need|have|like) to (?:let you know|tell you|advise(?: you)?)(?: that)?=,',
  '(?:am |just )*(?:ringing|calling|want|wanted|need|have|wish|would like) to report=report',
  '(last|previous|this|that|next|which|other|another|first|same|new) one(?! (?:zero|one|two|three|four|five|six|seven|eight|nine|\\d|[a-z]\\b))=$1 thing',
  'no one=nobody',
  '(?:make sure|be sure|see to it|ensure)(?: that)? you(?! (?:are|have))|be sure to|feel free to|i suggest you|you (?:had|would) better=please',
  '(?<=^|[,.] )(?:just )?(?:need|want) you to=please',
  'you are (?:required|instructed|directed|requested) to=please',
  'i (?:will|would) (?:have|take)(?= (?:that|the|your) (?:\\w+ )?(?:token|staff|order|spa|authority) (?:back|off))=i take',
  'go nowhere|(?:you are )?not going anywhere=do not move',
  'my (?:say so|okay|go ahead|all clear)=my authority',
  'give us=give me',
  'backwards?=back',
  'i ask for=give me',
  'there (?:is|are) not any=there are no',
  'let us know|sing out|give me a (?:hoy|hoi|holler|bell|tingle|call back)=let me know',
  '(?:would |have |do )?not (?:have )?(?:got )?(?:a clue|the foggiest|the faintest)(?: idea)?|no clue=do not know',
  'your guess is as good as mine on the block=the block is unknown',
  'turn a wheel=move',
  '(?:prop|park it|sit) (?=there|here|at|where)(\\w+)=stay $1',
  '(?:squiz|gander|sticky|stickybeak|peek)=look',
  'fire away|crack on|go for your life|knock yourself out=go ahead',
  'carked it|given up the ghost|given up|shat itself|conked out|gone bung|bung|cactus|rooted|knackered=failed',
  'no reason you can not=you can',
  '(?:hang on , )?other way (?:a)?round=correction',
  '(?:i am |just )*(?:after|chasing)(?= (?:a|an|your) (?:spa|special|toa|okay|authority|report))=i need',
  'the one(?= (?:you|that|before|ahead|in front|behind|i|we|with))=the thing',
  'stop ?blocks?=buffer stop',
  '(wait|hold|stand by|got) one(?= ?(?:[,.?]|$|over|mate|driver|to))=$1 moment',
  'one (moment|second|sec|minute|tick)=a moment',
  'one (more|of|side|end)=a $1',
);

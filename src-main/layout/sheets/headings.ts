/** A timetable's columns and actions, and the other words that railways have for them. */

export const TIMETABLE_COLUMNS = [
  'train',
  'action',
  'place',
  'track',
  'arrive',
  'depart',
  'type',
  'forms',
  'facing',
  'line',
  'km',
  'description',
] as const;
export type TimetableColumn = (typeof TIMETABLE_COLUMNS)[number];

/** Besides our own: one column for either time, one for passing times, and GTFS's order of calls. */
export type Heading = TimetableColumn | 'time' | 'pass' | 'sequence';

export const ACTIONS = ['enter', 'start', 'pass', 'stop', 'reverse', 'join', 'divide', 'leave'] as const;

/** In lower case, without punctuation or what is in brackets. */
export const plainWords = (text: string): string =>
  text
    .slice(0, 200)
    .normalize('NFKC')
    .replaceAll(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .replaceAll(/\(.*?\)|\[.*?\]/g, ' ')
    .replaceAll(/[^\p{L}\d]+/gu, ' ')
    .trim();

const NUMBER = '(no|nos|nr|num|number|id|code|name)';
const BOOKED = '(booked|scheduled|sched|planned|working|wtt|timetabled)';

function matcher<Meaning extends string>(words: Record<Meaning, string>): (text: string) => Meaning | undefined {
  const patterns = (Object.entries(words) as [Meaning, string][]).map(
    ([meaning, pattern]) => [meaning, new RegExp(`^(${pattern})$`)] as const,
  );
  return (text) => {
    const word = plainWords(text).replaceAll(' ', '');
    return patterns.find(([, pattern]) => pattern.test(word))?.[0];
  };
}

export const columnOf = matcher<Heading>({
  train: `(train|trn|service|svc|run|trip|reporting|working|tid|headcode|signalid)s?${NUMBER}?|(train)?(identity|describer)`,
  action: 'act|actions?|activity|event|movement',
  place: `(place|location|loc|locn|station|stn|stop|timingpoint|tiploc)s?${NUMBER}?`,
  track: `(track|trk|platform|platf|plat|plt|pl|pf|pfm|road|rd)s?${NUMBER}?|platformroad|roadplatform|trackplatform|platformtrack`,
  arrive: `${BOOKED}?(arr|arrv|arrive[sd]?|arrivals?|arriving)(time)?|eta|sta|wta|timein`,
  depart: `${BOOKED}?(dep|dept|depart(s|ed|ing)?|departures?)(time)?|etd|std|wtd|timeout`,
  type: '(train|stock|set|vehicle)?types?|consist(type)?|(rolling)?stock|timingload|traction',
  forms: 'forms?|toform|formsnext|formstrain|formsservice|becomes|next(train|service|working|trip|run)',
  facing: 'facing|faces|direction|dir',
  line: 'line(name)?',
  km: 'kms?|kilometrage|kilometres|kilometers|dist|distance|miles|mileage',
  description: 'description|descr?|remarks?|notes?|comments?|details?',
  time: `${BOOKED}?times?`,
  pass: `${BOOKED}?(pass|passes|passing)(time)?|wtp`,
  sequence: '(stop)?(sequence|seq)',
});

export const actionOf = matcher<(typeof ACTIONS)[number]>({
  enter: 'enters?|entry',
  start: 'starts?|originates?|origin',
  pass: 'pass(es|ing)?|through|thru|nonstop',
  stop: 'stops?|calls?|terminates?',
  reverse: 'reverses?|rev|turns?back|changes?ends',
  join: 'joins?|attach(es)?|amalgamates?',
  divide: 'divides?|splits?|detach(es)?',
  leave: 'leaves?|exits?',
});

/** What a timetable prints in a cell that has nothing in it. */
export const isNothing = (text: string): boolean => /^([-–—−.…·_\s]*|n\/?a|nil|null|none)$/i.test(text);

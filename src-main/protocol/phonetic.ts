/** Letters and figures as they are said on a call: NPR 721, Spoken numbers. */

export const PHONETIC_LETTERS = (
  'Alpha Bravo Charlie Delta Echo Foxtrot Golf Hotel India Juliet Kilo Lima Mike ' +
  'November Oscar Papa Quebec Romeo Sierra Tango Uniform Victor Whisky X-ray Yankee Zulu'
).split(' ');

export const DIGIT_WORDS = 'zero one two three four five six seven eight nine'.split(' ');

function characterAloud(character: string): string {
  if (character === '.') return 'point';
  return DIGIT_WORDS[Number(character)] ?? PHONETIC_LETTERS[character.toUpperCase().charCodeAt(0) - 65] ?? '';
}

/** "KX23" is "Kilo X-ray two three". */
export const spelledOut = (name: string): string => Array.from(name, characterAloud).filter(Boolean).join(' ');

/** A line of a call as a voice gives it: every name and number letter by letter and digit by digit. */
export const aloud = (text: string): string =>
  text
    .replaceAll('km/h', 'kilometres per hour')
    .replace(/(?<=\d) m\b/g, ' metres')
    .replace(/\b[A-Z]*\d(?:[A-Z\d]|[.:]\d)*\b/g, spelledOut)
    .replace(/\b(STOP|CAN|CLEAR|CAUTION|MEDIUM|LOW|SPEED|UP|LIMIT)\b/g, (word) => word.toLowerCase());

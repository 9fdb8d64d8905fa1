/** From the way that the model writes to the way that the desk does. No word is changed for another. */

const REWRITES: [RegExp, string][] = [
  // It runs a figure on to the word beside it: "x-ray23".
  [/(?<=[a-z]{3})(?=\d)|(?<=\d)(?=[A-Z]?[a-z]{3})/g, ' '],
  // "W. N. three" is not three sentences.
  [/(?<=\b[A-Z])[.,]+(?= )/g, ''],
  // It closes every phrase as a sentence, though a pause may come anywhere.
  [/[.,]+$/g, ''],
  [/(?<=authori)z/gi, 's'],
  [/(?<=\b(?:cancel|signal|travel))(?=e[dr]\b|ing\b)/gi, 'l'],
  [/(?<=\b(?:kilo)?met)er(?=s?\b)/gi, 're'],
];

export const spelt = (words: string): string =>
  REWRITES.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), words);

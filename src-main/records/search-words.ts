/** Text as the full-text index takes it, and a typed search as the index is asked it. */
import { splitWords } from '../protocol/words.ts';

/** Scripts that put no space between words, and pictures. */
const STANDS_ALONE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー\p{So}\p{Extended_Pictographic}]/gu;

/** Each such character becomes a word, so that any run of them is found as a phrase. A last figure keeps it from being stemmed. */
export const searchable = (text: string): string =>
  text
    .normalize('NFC')
    .replaceAll(/\p{Variation_Selector}|\p{Emoji_Modifier}/gu, '')
    .replaceAll(STANDS_ALONE, (character) => ` 0u${character.codePointAt(0)?.toString(16)}0 `);

/** Each word, or phrase in quotes, is only ever text to the index. Undefined if there is only punctuation, which finds nothing. */
export function wordsWanted(search = ''): string[] | undefined {
  const words = splitWords(search.replaceAll(/\p{Cc}/gu, ' '))
    .map(searchable)
    .filter((word) => /[\p{L}\p{N}]/u.test(word));
  return words.length === 0 && search.trim()
    ? undefined
    : words.map((word) => `words: "${word.replaceAll('"', '""')}"`);
}

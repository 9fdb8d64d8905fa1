/** Keeps a spreadsheet from taking text for something else. */

/** =A1, #N/A, TRUE. Excel drops a first apostrophe, so that needs another. */
const FORMULA_OR_CONSTANT = /^[\s\p{Cf}]*([=+\-−@#']|(true|false)\s*$)|^[\t\r]/iu;

/** The only letters that a date, a time or a number can have. */
const LETTERS_OF_NUMBERS =
  /jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t(ember)?)?|oct(ober)?|nov(ember)?|dec(ember)?|(?<=\d\s*)([ap]m?|e(?=[+-]?\d)|t(?=\d\d:)|z$|[年月日])|^\s*(au?|us|nz)(?=\$)/giu;

/** 007, 1E23, 3-7, 1 Mar, MAR12, 50%, (12), $5, 9:30 pm. */
const isNumberLike = (text: string): boolean =>
  /\p{Nd}/u.test(text) && !/\p{L}/u.test(text.replaceAll(LETTERS_OF_NUMBERS, ''));

/** An apostrophe keeps it text. A small whole number reads the same either way. */
export function asText(value: unknown): string {
  const text = typeof value === 'string' ? value : '';
  // Full-width signs and figures count as the ordinary ones.
  const plain = text.normalize('NFKC');
  return (FORMULA_OR_CONSTANT.test(plain) || isNumberLike(plain)) && !/^[1-9]\d{0,8}$/.test(text) ? `'${text}` : text;
}

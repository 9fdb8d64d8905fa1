/** When two typed names are one person. */

/** The last is the blank Braille pattern, which Unicode counts as neither space nor invisible. */
const UNSEEN = /[\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}\u2800]/gu;

/**
 * The same for names that differ only by letter case, spacing, Unicode form or invisible characters, and empty for
 * one with nothing to see. The record's index holds it, so a change here needs a migration.
 */
export const personKey = (name: string): string =>
  // Going through capitals makes ß the same as ss, and ς as σ.
  name.toWellFormed().normalize('NFKD').replaceAll(UNSEEN, '').toLowerCase().toUpperCase().normalize('NFKC');

export const samePerson = (first: string, second: string): boolean => personKey(first) === personKey(second);

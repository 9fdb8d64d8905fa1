/**
 * The small language in which the readers say what they listen for.
 *
 *   stay put       those words          (a | b)    either            [a | b]    either, or neither
 *   stop*          any ending           _3         up to three words of the same clause
 *   #s  #sp        a name that can be a signal; a signal or other post (see NameLetter)       #  any name
 *   <limit: …>     kept under that name !(…)       not followed by it        ^!(…)    not coming just after it
 *   ^              a clause begins      $          a clause ends    ~          words that have been taken
 *
 * The text that it is matched on has a space before each word, a name as "#sn4", and "~" where words have been taken.
 */

const PARTS = /<\w+:|\^!\(|!\(|_\d+|#[a-z]*|[a-z]+\*?|[()[\]|>^$,.+~]/g;

const FIXED: Record<string, string> = {
  '(': '(?:',
  '[': '(?:',
  ']': ')?',
  '>': ')',
  '!(': '(?!',
  '^!(': '(?<!',
  '^': '(?<=^|[,.?~])',
  $: '(?= [,.?~]| $)',
  ',': ' ,',
  '.': String.raw` \.`,
  '~': ' ~+',
};

function sourceOf(part: string): string {
  if (part.startsWith('<')) return `(?<${part.slice(1, -1)}>`;
  if (part.startsWith('_')) return `(?: [^ ,.?~]+(?= )){0,${part.slice(1)}}?`;
  if (part.startsWith('#')) return String.raw`(?: #[a-z]*${part.length > 1 ? `[${part.slice(1)}][a-z]*` : ''}\d+(?= ))`;
  return /^[a-z]/.test(part) ? `(?: ${part.replace('*', '[a-z]*')}(?= ))` : (FIXED[part] ?? part);
}

const compiled = new Map<string, RegExp>();

export function patternOf(pattern: string): RegExp {
  let known = compiled.get(pattern);
  if (!known) compiled.set(pattern, (known = new RegExp((pattern.match(PARTS) ?? []).map(sourceOf).join(''), 'g')));
  return known;
}

export const holds = (text: string, pattern: string): boolean => `${text} `.search(patternOf(pattern)) >= 0;

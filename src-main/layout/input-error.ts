export interface Problem {
  file: string;
  line?: number;
  column?: number;
  message: string;
}

export function problemText({ file, line, column, message }: Problem): string {
  return `${[file, line, column].filter((part) => part !== undefined).join(':')}: ${message}`;
}

/** Something that the user gave us cannot be used. Its message is for them, and needs no stack trace. */
export class InputError extends Error {
  readonly problems: readonly Problem[];

  constructor(...problems: Problem[]) {
    super(problems.map(problemText).join('\n'));
    this.problems = problems;
  }
}

/** A request that is well formed, but cannot be met as things stand. */
export class Untimely extends Error {}

/** Says which names there are, so that a slip of the keys is easy to put right. */
export function knownNames(names: Iterable<string>): string {
  const all = [...new Set(names)];
  if (all.length === 0) return 'There are none.';
  return `There are: ${all.slice(0, 12).join(', ')}${all.length > 12 ? ` and ${all.length - 12} more` : ''}.`;
}

/** What `work` gives, unless the user's files stand in its way. */
export function attempt<Result>(work: () => Result, note?: (problems: readonly Problem[]) => void): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    note?.(error.problems);
    return undefined;
  }
}

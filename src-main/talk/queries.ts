/** What someone asks when a message has something missing or doubtful. They never guess. */

/** Each has the question, and the words that make a bare answer to it part of the message. `%` is the name in it. */
const QUERIES = {
  signal: ['Pass which signal?', 'pass'],
  limit: ['Say again your limit.', 'your limit is'],
  authority: ['Is that your authority to pass signal % at STOP? If it is, give it to me in full.', ''],
  train: ['This is %. Say again which train that is for.', ''],
  'last-train': ['Say again the number of the last train, and where it is.', 'the last train is'],
  track: ['Which track is % on?', '% is in the block on'],
  block: ['Say again the condition of the block.', 'the block is'],
  failure: ['Say again what has failed.', 'there is a failure of'],
  name: ['Say again what you said about %.', '%'],
  verdict: ['Is my read-back correct?', ''],
  can: ['Which CAN is that? Give me its number.', 'CAN number'],
  speed: ['Say again the speed.', 'the speed is'],
  place: ['Where is that?', 'it is at'],
  restraint: ['Restrained at which signal?', 'restrained at'],
  section: ['The token for which section?', 'the token for'],
  length: ['How many metres am I to leave?', 'detach'],
  points: ['Which points?', 'points'],
  lie: ['Normal or reverse?', ''],
  equipment: ['Which one? Give me its number.', 'there is a failure of'],
  'which-signal': ['Which signal is that?', 'signal'],
  'which-train': ['Which train is that?', 'train'],
  all: ['I did not follow all of that. Say again from the start.', ''],
} as const;

export interface Query {
  about: keyof typeof QUERIES;
  name?: string;
}

export const queryWords = ({ about, name = '' }: Query): string => QUERIES[about][0].replace('%', () => name);

export const answerOpening = ({ about, name = '' }: Query): string => QUERIES[about][1].replace('%', () => name);

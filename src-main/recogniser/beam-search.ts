/** Finds the likeliest words for one phrase, by keeping a few readings of it alive at once. */
import { NO_WORDS, type Bias, type Leaning } from './bias.ts';
import { SAMPLE_RATE_HZ } from './model-files.ts';
import { END_TOKEN, START_TOKEN, type Moonshine } from './moonshine.ts';

const READINGS = 5;
const TOKENS_TRIED = 48;
/** These two are differences of natural logarithms. A token further than this behind the likeliest is not tried. */
const TOKEN_MARGIN = 11;
const READING_MARGIN = 8;
/** A reading that is this far behind a finished one may yet pass it, since a usual word can raise its score. */
const CATCHING_UP = 3;
/** Nobody says more. It stops the model when it goes round in a loop. */
const MOST_TOKENS_A_SECOND = 8;

interface Candidate {
  from: number;
  token: number;
  text: string;
  /** By the model alone. */
  logLikelihood: number;
  leaning: Leaning;
  score: number;
}

function likeliestTokens(logits: Float32Array): { token: number; logLikelihood: number }[] {
  let most = -Infinity;
  for (let token = 0; token < logits.length; token++) most = Math.max(most, logits[token] ?? most);
  const near: [token: number, logit: number][] = [];
  let total = 0;
  for (let token = 0; token < logits.length; token++) {
    const logit = (logits[token] ?? 0) - most;
    if (logit < -TOKEN_MARGIN) continue;
    near.push([token, logit]);
    total += Math.exp(logit);
  }
  return near
    .sort((a, b) => b[1] - a[1])
    .slice(0, TOKENS_TRIED)
    .map(([token, logit]) => ({ token, logLikelihood: logit - Math.log(total) }));
}

/** The best few, leaving out those that differ from a better one only in capitals and punctuation. */
function bestOf(candidates: Candidate[], leastScore: number): Candidate[] {
  const kept = new Map<string, Candidate>();
  const sorted = candidates.sort((a, b) => b.score - a.score);
  const least = Math.max(leastScore, (sorted[0]?.score ?? 0) - READING_MARGIN);
  for (const candidate of sorted) {
    if (kept.size === READINGS || candidate.score < least) break;
    const words = candidate.text.toLowerCase().replace(/[^a-z\d]+/g, ' ');
    if (!kept.has(words)) kept.set(words, candidate);
  }
  return [...kept.values()];
}

export async function wordsOf(model: Moonshine, bias: Bias, samples: Float32Array): Promise<string> {
  const reading = await model.read(samples);
  const mostTokens = 4 + (samples.length / SAMPLE_RATE_HZ) * MOST_TOKENS_A_SECOND;
  let alive: Candidate[] = [{ from: 0, token: START_TOKEN, text: '', logLikelihood: 0, leaning: NO_WORDS, score: 0 }];
  let finished: Candidate | undefined;
  for (let length = 0; length < mostTokens && alive.length > 0; length++) {
    const logits = await reading.step(alive);
    const candidates: Candidate[] = [];
    for (const [from, parent] of alive.entries()) {
      for (const [rank, next] of likeliestTokens(logits[from] ?? new Float32Array()).entries()) {
        const ends = next.token === END_TOKEN;
        const text = ends ? ' ' : model.tokens[next.token];
        // Stopping short is always cheaper than going on, so a reading ends only where the model would end it.
        if (!text || (ends && rank > 0)) continue;
        const leaning = bias.extend(parent.leaning, text);
        const logLikelihood = parent.logLikelihood + next.logLikelihood;
        const score = logLikelihood + bias.promise(leaning);
        const candidate = { from, token: next.token, text: parent.text + text, logLikelihood, leaning, score };
        if (!ends) candidates.push(candidate);
        else if (!finished || score > finished.score) finished = candidate;
      }
    }
    alive = bestOf(candidates, (finished?.score ?? -Infinity) - CATCHING_UP);
  }
  return bias.respell(finished?.text.trim() ?? '');
}

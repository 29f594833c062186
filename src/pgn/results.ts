// The ways in which people write how a game ended.
import { RESULTS } from "../game/tree.js";

/** A score such as `1-0`, `½ – ½` or `0:0`, as a part of other patterns. */
export const SCORE = /(?:1\/2|½|0[.,]5|[01])\s*[-‐-―−:]\s*(?:1\/2|½|0[.,]5|[01])(?![\w/+#-])/;

/** What arbiters write when a game was not played, or was scored against one side or both. */
const FORFEIT = /^(?:0-0|0-1\/2|1\/2-0|[+-][-/]?[+-])$/;

const plainScore = (text: string): string =>
  text
    .replace(/\s/g, "")
    .replace(/[‐-―−:]/g, "-")
    .replace(/½|0[.,]5/g, "1/2");

/** One of the standard's four results, however it is spelt. */
export function parseResult(word: string): string | undefined {
  const first = word.charCodeAt(0);
  const startsWithLetter = first > 64 && first < 123;
  if (startsWithLetter) return undefined;
  if (word === "*" || RESULTS.includes(word)) return word;
  const plain = plainScore(word);
  if (plain === "1/2") return "1/2-1/2";
  return RESULTS.includes(plain) ? plain : undefined;
}

/** Whether a `Result` tag says nothing. */
export const isUnknown = (text: string): boolean => /^[\s*?]*$/.test(text);

export const isForfeit = (text: string): boolean => FORFEIT.test(plainScore(text));

export const isSameScore = (a: string, b: string): boolean => plainScore(a) === plainScore(b);

export const endsInResult = (text: string): boolean =>
  /(?:\*|1-0|0-1|1\/2|½)$/.test(plainScore(text.trimEnd().slice(-12)));

export interface Estimate {
  elo: number;
  /** Half the width of the 95% interval. */
  margin: number;
}

const eloOf = (score: number): number => 400 * Math.log10(score / (1 - score));

/**
 * From the mean score of each pair of games. Both games of a pair share an opening, so pairs are
 * the independent samples, and an opening that favours one colour does not widen the interval.
 */
export function estimateElo(pairScores: number[]): Estimate {
  const count = pairScores.length;
  const mean = pairScores.reduce((sum, score) => sum + score, 0) / count;
  const variance = pairScores.reduce((sum, score) => sum + (score - mean) ** 2, 0) / (count - 1);
  const eloPerScore = 400 / Math.LN10 / (mean * (1 - mean));
  return { elo: eloOf(mean), margin: 1.96 * Math.sqrt(variance / count) * eloPerScore };
}

export function formatElo({ elo, margin }: Estimate): string {
  if (!Number.isFinite(elo) || !Number.isFinite(margin)) return "Elo cannot be estimated";
  return `${elo < 0 ? "" : "+"}${Math.round(elo)} ± ${Math.round(margin)} Elo`;
}

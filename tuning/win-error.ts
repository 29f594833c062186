const CENTIPAWNS_PER_LOGIT = 130;

const chance = (centipawns: number): number =>
  1 / (1 + Math.exp(-centipawns / CENTIPAWNS_PER_LOGIT));

/** The mean squared difference in winning chances, with `scores` scaled to make it least. */
export function leastWinError(
  scores: number[],
  reference: number[],
): { error: number; scale: number } {
  const errorAt = (scale: number) =>
    scores.reduce(
      (sum, score, at) => sum + (chance(score * scale) - chance(reference[at])) ** 2,
      0,
    ) / scores.length;
  let [low, high] = [0, 8];
  while (high - low > 1e-4) {
    const third = (high - low) / 3;
    if (errorAt(low + third) < errorAt(high - third)) high -= third;
    else low += third;
  }
  return { error: errorAt(low), scale: low };
}

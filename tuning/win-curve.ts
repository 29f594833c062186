export interface Observation {
  centipawns: number;
  hasWon: boolean;
}

const NEWTON_STEPS = 30;

/** Logistic regression: the chance of a win is 1 / (1 + e^((even - centipawns) / spread)). */
export function fitWinCurve(observations: Observation[]): { even: number; spread: number } {
  let slope = 0;
  let intercept = 0;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const gradient = { slope: 0, intercept: 0 };
    const curvature = { slope: 0, cross: 0, intercept: 0 };
    for (const { centipawns, hasWon } of observations) {
      const chance = 1 / (1 + Math.exp(-(slope * centipawns + intercept)));
      const error = Number(hasWon) - chance;
      const weight = chance * (1 - chance);
      gradient.slope += error * centipawns;
      gradient.intercept += error;
      curvature.slope += weight * centipawns ** 2;
      curvature.cross += weight * centipawns;
      curvature.intercept += weight;
    }
    const determinant = curvature.slope * curvature.intercept - curvature.cross ** 2;
    slope +=
      (curvature.intercept * gradient.slope - curvature.cross * gradient.intercept) / determinant;
    intercept +=
      (curvature.slope * gradient.intercept - curvature.cross * gradient.slope) / determinant;
  }
  return { even: -intercept / slope, spread: 1 / slope };
}

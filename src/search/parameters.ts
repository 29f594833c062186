// Every number that the tuner may change, declared once. Scores are in the network's units, where
// a pawn is about 200. Reductions are in 1024ths of a ply.

export interface Range {
  min: number;
  max: number;
  /** A change about large enough to show in games. */
  step: number;
}

const ranges: Range[] = [];

function tunable(value: number, min: number, max: number, step: number): number {
  ranges.push({ min, max, step });
  return value;
}

// V8 folds these into the optimised code as constants for as long as nobody assigns to them.
export const params = {
  aspirationWindow: tunable(14, 5, 40, 3),

  reverseFutilityMargin: tunable(62, 25, 140, 8),
  razorMargin: tunable(200, 50, 700, 70),
  razorPerSquaredPly: tunable(120, 20, 400, 40),
  nullMoveMargin: tunable(130, 0, 300, 25),
  nullMoveEvalPerPly: tunable(170, 80, 400, 25),
  probCutMargin: tunable(190, 100, 350, 20),
  hindsightMargin: tunable(110, 20, 300, 20),

  futilityBase: tunable(130, 40, 300, 20),
  futilityPerPly: tunable(85, 40, 180, 10),
  lateMoveBase: tunable(56, 16, 160, 16),
  lateMovePerSquaredPly: tunable(16, 6, 40, 4),
  historyPruning: tunable(2300, 800, 6000, 350),
  quietExchangeMargin: tunable(18, 6, 50, 3),
  noisyExchangeMargin: tunable(90, 40, 160, 10),
  checkExchangeMargin: tunable(130, 40, 320, 35),
  quiescenceFutility: tunable(150, 50, 350, 20),

  singularMargin: tunable(18, 8, 48, 3),
  doubleExtensionMargin: tunable(14, 0, 50, 4),
  tripleExtensionMargin: tunable(90, 30, 200, 15),

  reductionBase: tunable(850, 0, 1600, 120),
  reductionSlope: tunable(410, 250, 600, 25),
  reductionNotPv: tunable(900, 0, 2048, 150),
  reductionCutNode: tunable(1500, 0, 3000, 200),
  reductionNotImproving: tunable(650, 0, 2048, 150),
  reductionNoisyTableMove: tunable(850, 0, 2048, 150),
  reductionCheck: tunable(850, 0, 2048, 150),
  reductionKiller: tunable(850, 0, 2048, 150),
  reductionManyCutoffs: tunable(750, 0, 2048, 150),
  reductionNoisy: tunable(1100, 0, 2500, 150),
  reductionHistory: tunable(150, 50, 320, 18),
  deeperMargin: tunable(42, 10, 100, 8),

  escapeBonus: tunable(7000, 0, 16_000, 3000),
  checkBonus: tunable(7000, 0, 16_000, 3000),
  historyBonusPerPly: tunable(150, 50, 350, 20),
  historyBonusMax: tunable(1350, 600, 2500, 150),
  historyMalusPerPly: tunable(170, 50, 350, 20),
  historyMalusMax: tunable(1150, 600, 2500, 150),

  pawnCorrection: tunable(36, 10, 80, 5),
  pieceCorrection: tunable(26, 10, 80, 5),
  moveCorrection: tunable(26, 0, 80, 5),
};

export type ParameterName = keyof typeof params;

export const PARAMETERS = Object.entries(params).map(([name, value], index) => ({
  name: name as ParameterName,
  value,
  ...ranges[index],
}));

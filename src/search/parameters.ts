// Every number that the tuner may change, declared once. Scores are in the network's units, where
// a pawn is about 200. Late move reductions are in 1024ths of a ply, and the null move's in 256ths.

export interface Range {
  min: number;
  max: number;
  /** A change large enough to cost a few Elo. With less, the tuner learns only noise. */
  step: number;
}

const ranges: Range[] = [];

function tunable(value: number, min: number, max: number, step: number): number {
  ranges.push({ min, max, step });
  return value;
}

// V8 folds these into the optimised code as constants for as long as nobody assigns to them.
export const params = {
  aspirationWindow: tunable(14, 4, 50, 6),

  reverseFutilityBase: tunable(10, -40, 120, 20),
  reverseFutilityPerPly: tunable(62, 20, 160, 18),
  reverseFutilityImproving: tunable(62, 0, 160, 25),
  reverseFutilityUncertainty: tunable(32, 0, 128, 24),
  razorMargin: tunable(200, 0, 700, 90),
  razorPerSquaredPly: tunable(120, 10, 400, 50),
  nullMoveMargin: tunable(130, -50, 400, 60),
  nullMoveReduction: tunable(1024, 512, 1792, 200),
  nullMoveReductionPerPly: tunable(86, 30, 150, 20),
  nullMoveEvalPerPly: tunable(170, 60, 500, 60),
  probCutMargin: tunable(190, 80, 450, 50),
  tableCutMargin: tunable(350, 120, 700, 90),
  hindsightMargin: tunable(110, 0, 350, 50),

  futilityBase: tunable(130, 0, 400, 50),
  futilityPerPly: tunable(85, 25, 220, 28),
  badCaptureFutility: tunable(120, 30, 350, 45),
  lateMoveBase: tunable(56, 16, 220, 28),
  lateMovePerSquaredPly: tunable(16, 4, 48, 6),
  historyPruning: tunable(2300, 500, 8000, 900),
  quietExchangeMargin: tunable(18, 3, 70, 8),
  noisyExchangeMargin: tunable(90, 20, 220, 30),
  checkExchangeMargin: tunable(130, 20, 350, 45),
  quiescenceFutility: tunable(150, 0, 400, 60),

  singularMargin: tunable(18, 4, 60, 7),
  doubleExtensionMargin: tunable(14, 0, 70, 10),
  tripleExtensionMargin: tunable(90, 20, 250, 35),

  reductionBase: tunable(850, -200, 2000, 330),
  reductionSlope: tunable(410, 180, 700, 75),
  reductionNotPv: tunable(450, -400, 2000, 350),
  reductionWasPv: tunable(1000, 0, 2500, 400),
  reductionDeepTable: tunable(300, -400, 2000, 400),
  reductionCutNode: tunable(1500, 0, 3500, 500),
  reductionNotImproving: tunable(650, 0, 2200, 400),
  reductionNoisyTableMove: tunable(850, 0, 2500, 450),
  reductionCheck: tunable(850, 0, 2500, 450),
  reductionKiller: tunable(850, 0, 2500, 450),
  reductionManyCutoffs: tunable(750, 0, 2500, 400),
  reductionNoisy: tunable(1100, 0, 3000, 450),
  reductionHistory: tunable(150, 20, 400, 50),
  reductionUncertainty: tunable(8, 0, 32, 6),
  deeperMargin: tunable(42, 5, 140, 20),
  shallowerMargin: tunable(6, 0, 30, 5),

  escapeBonus: tunable(7000, 0, 16_000, 3500),
  checkBonus: tunable(7000, 0, 16_000, 3500),
  historyBonusPerPly: tunable(150, 65, 400, 45),
  historyBonusMax: tunable(1350, 400, 3000, 400),
  historyMalusPerPly: tunable(170, 45, 450, 55),
  historyMalusMax: tunable(1150, 400, 3000, 400),

  failLowWeight: tunable(32, 0, 100, 24),
  failLowLateMoveWeight: tunable(48, 0, 120, 32),
  failLowSurpriseWeight: tunable(48, 0, 120, 32),
  secondLookWeight: tunable(96, 0, 256, 56),
  evalChangeWeight: tunable(32, 0, 96, 16),

  pawnCorrection: tunable(36, 0, 100, 14),
  pieceCorrection: tunable(26, 0, 100, 12),
  moveCorrection: tunable(26, 0, 100, 14),
};

export type ParameterName = keyof typeof params;

export const PARAMETERS = Object.entries(params).map(([name, value], index) => ({
  name: name as ParameterName,
  value,
  ...ranges[index],
}));

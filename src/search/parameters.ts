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
  aspirationWindow: tunable(16, 4, 50, 6),

  reverseFutilityBase: tunable(30, -40, 120, 20),
  reverseFutilityPerPly: tunable(70, 20, 160, 18),
  reverseFutilityImproving: tunable(53, 0, 160, 25),
  reverseFutilityGaining: tunable(30, 0, 90, 20),
  reverseFutilityUncertainty: tunable(27, 0, 128, 24),
  razorMargin: tunable(171, 0, 700, 90),
  razorPerSquaredPly: tunable(105, 10, 400, 50),
  nullMoveMargin: tunable(170, -50, 400, 60),
  nullMoveReduction: tunable(1240, 512, 1792, 200),
  nullMoveReductionPerPly: tunable(84, 30, 150, 20),
  nullMoveEvalPerPly: tunable(107, 60, 500, 60),
  probCutMargin: tunable(220, 80, 450, 50),
  tableCutMargin: tunable(410, 120, 700, 90),
  improvingMargin: tunable(20, 0, 200, 40),
  hindsightMargin: tunable(85, 0, 350, 50),
  failLowSoftening: tunable(22, 0, 56, 12),

  futilityBase: tunable(146, 0, 400, 50),
  futilityPerPly: tunable(84, 25, 220, 28),
  captureFutilityBase: tunable(200, 0, 500, 70),
  captureFutilityPerPly: tunable(155, 40, 300, 40),
  badCaptureFutility: tunable(114, 30, 350, 45),
  lateMoveBase: tunable(85, 16, 220, 28),
  lateMovePerSquaredPly: tunable(11, 4, 48, 6),
  historyPruning: tunable(3200, 500, 8000, 900),
  quietExchangeMargin: tunable(16, 3, 70, 8),
  noisyExchangeMargin: tunable(89, 20, 220, 30),
  checkExchangeMargin: tunable(138, 20, 350, 45),
  goodCaptureMargin: tunable(15, 0, 200, 40),
  quiescenceFutility: tunable(132, 0, 400, 60),

  singularMargin: tunable(18, 4, 60, 7),
  shallowSingularMargin: tunable(45, 0, 150, 25),
  doubleExtensionMargin: tunable(11, 0, 70, 10),
  pvDoubleExtensionMargin: tunable(130, 20, 400, 50),
  tripleExtensionMargin: tunable(90, 20, 250, 35),

  reductionBase: tunable(880, -200, 2000, 330),
  reductionSlope: tunable(439, 180, 700, 75),
  reductionPerMove: tunable(45, 0, 120, 20),
  reductionNotPv: tunable(420, -400, 2000, 350),
  reductionWasPv: tunable(1061, 0, 2500, 400),
  reductionDeepTable: tunable(23, -400, 2000, 400),
  reductionCutNode: tunable(1450, 0, 3500, 500),
  reductionNotImproving: tunable(530, 0, 2200, 400),
  reductionNoisyTableMove: tunable(1130, 0, 2500, 450),
  reductionCheck: tunable(900, 0, 2500, 450),
  reductionKiller: tunable(950, 0, 2500, 450),
  reductionManyCutoffs: tunable(1030, 0, 2500, 400),
  reductionNoisy: tunable(860, 0, 3000, 450),
  reductionHistory: tunable(185, 20, 400, 50),
  reductionSingularLead: tunable(8, 0, 24, 4),
  reductionUncertainty: tunable(10, 0, 32, 6),
  deeperMargin: tunable(43, 5, 140, 20),
  shallowerMargin: tunable(8, 0, 30, 5),

  escapeBonus: tunable(6661, 0, 16_000, 3500),
  checkBonus: tunable(8073, 0, 16_000, 3500),
  historyBonusPerPly: tunable(215, 65, 400, 45),
  historyBonusMax: tunable(1850, 400, 3000, 400),
  historyBonusPerFailure: tunable(3, 0, 12, 2),
  historyMalusPerPly: tunable(145, 45, 450, 55),
  historyMalusMax: tunable(950, 400, 3000, 400),

  failLowWeight: tunable(62, 0, 100, 24),
  failLowLateMoveWeight: tunable(58, 0, 120, 32),
  failLowSurpriseWeight: tunable(37, 0, 120, 32),
  secondLookWeight: tunable(95, 0, 256, 56),
  evalChangeWeight: tunable(32, 0, 96, 16),

  pawnCorrection: tunable(28, 0, 100, 14),
  pieceCorrection: tunable(23, 0, 100, 12),
  minorCorrection: tunable(17, 0, 100, 12),
  moveCorrection: tunable(23, 0, 100, 14),

  // The reasons to think longer. The first three are in hundredths, and the last is a score.
  timeScale: tunable(102, 50, 180, 20),
  timeUnsettled: tunable(90, 0, 250, 45),
  timeContested: tunable(138, 0, 300, 50),
  timeScoreDrop: tunable(150, 30, 400, 45),
};

export type ParameterName = keyof typeof params;

export const PARAMETERS = Object.entries(params).map(([name, value], index) => ({
  name: name as ParameterName,
  value,
  ...ranges[index],
}));

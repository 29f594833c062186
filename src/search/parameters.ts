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
  aspirationWindow: tunable(23, 4, 50, 6),

  // These add up to the square root of a margin, in 32nds.
  reverseFutilityRoot: tunable(41, -150, 200, 45),
  reverseFutilityDepth: tunable(339, 150, 550, 45),
  reverseFutilityLateMove: tunable(53, 0, 200, 30),
  reverseFutilityLead: tunable(5, 0, 30, 6),
  reverseFutilityDoubt: tunable(24, 0, 80, 16),
  reverseFutilityHistory: tunable(8, 0, 30, 7),
  reverseFutilityCutNode: tunable(83, 0, 200, 45),
  reverseFutilityHeld: tunable(78, 0, 200, 55),

  razorMargin: tunable(192, 0, 700, 90),
  razorPerSquaredPly: tunable(186, 10, 400, 50),
  nullMoveMargin: tunable(140, -50, 400, 60),
  nullMoveReduction: tunable(1119, 512, 1792, 200),
  nullMoveReductionPerPly: tunable(105, 30, 150, 20),
  nullMoveEvalPerPly: tunable(114, 60, 500, 60),
  probCutMargin: tunable(215, 80, 450, 50),
  tableCutMargin: tunable(350, 120, 700, 90),
  improvingMargin: tunable(40, 0, 200, 40),
  failLowHope: tunable(17, 0, 64, 20),
  hindsightMargin: tunable(99, 0, 350, 50),

  // The promise that a quiet move needs.
  barBase: tunable(1772, -2000, 6000, 1100),
  barPerPly: tunable(2280, 500, 3200, 400),
  barLateMove: tunable(3706, 1500, 5500, 600),
  barStanding: tunable(414, 100, 600, 80),
  barLastMove: tunable(32, 0, 300, 70),
  barExpectedCut: tunable(614, 0, 3500, 900),
  barHopeless: tunable(3139, 500, 7000, 1200),

  captureFutilityBase: tunable(227, 0, 500, 70),
  captureFutilityPerPly: tunable(108, 40, 300, 40),
  badCaptureFutility: tunable(115, 30, 350, 45),
  noisyExchangeMargin: tunable(126, 20, 220, 30),
  checkExchangeMargin: tunable(137, 20, 350, 45),
  quiescenceFutility: tunable(119, 0, 400, 60),

  singularMargin: tunable(20, 4, 60, 7),
  shallowSingularMargin: tunable(29, 0, 150, 25),
  doubleExtensionMargin: tunable(16, 0, 70, 10),
  pvDoubleExtensionMargin: tunable(165, 20, 400, 50),
  tripleExtensionMargin: tunable(90, 20, 250, 35),

  reductionBase: tunable(516, -200, 2000, 330),
  reductionSlope: tunable(444, 180, 700, 75),
  reductionNotPv: tunable(792, -400, 2000, 350),
  reductionWasPv: tunable(1198, 0, 2500, 400),
  reductionDeepTable: tunable(-82, -400, 2000, 400),
  reductionCutNode: tunable(1815, 0, 3500, 500),
  reductionNotImproving: tunable(824, 0, 2200, 400),
  reductionNoisyTableMove: tunable(1227, 0, 2500, 450),
  reductionCheck: tunable(911, 0, 2500, 450),
  reductionManyCutoffs: tunable(864, 0, 2500, 400),
  reductionNoisy: tunable(855, 0, 3000, 450),
  reductionHistory: tunable(164, 0, 400, 55),
  reductionCaptureHistory: tunable(223, 0, 500, 90),
  reductionPromise: tunable(240, 0, 900, 170),
  reductionStanding: tunable(843, 0, 4000, 800),
  reductionUncertainty: tunable(15, 0, 32, 6),
  deeperMargin: tunable(44, 5, 140, 20),
  shallowerMargin: tunable(8, 0, 30, 5),

  // The first four weigh tables, in 1024ths. `checkDeficit` and `checkRelief` make a further bonus.
  promiseHistory: tunable(142, 20, 220, 40),
  promiseReply: tunable(93, 20, 180, 35),
  promiseFollowUp: tunable(53, 0, 100, 20),
  promiseGain: tunable(725, 0, 900, 200),
  promiseKiller: tunable(420, 0, 1500, 400),
  promiseEscape: tunable(1900, 0, 3500, 700),
  promiseRescue: tunable(1150, 0, 2500, 550),
  promiseCheck: tunable(900, 0, 2500, 600),
  checkDeficit: tunable(400, 0, 1000, 150),
  checkRelief: tunable(14, 0, 20, 4),
  promiseSafeCheck: tunable(700, 0, 2500, 600),
  promiseAttack: tunable(1045, 0, 1800, 400),
  promiseDanger: tunable(1300, 0, 3500, 800),
  promisePawnRisk: tunable(1000, 0, 2500, 600),
  promisePieceRisk: tunable(2800, 500, 5000, 900),

  historyBonusPerPly: tunable(199, 65, 400, 45),
  historyBonusMax: tunable(1350, 400, 3000, 400),
  historyMalusPerPly: tunable(242, 45, 450, 55),
  historyMalusMax: tunable(1150, 400, 3000, 400),

  failLowWeight: tunable(34, 0, 100, 24),
  failLowLateMoveWeight: tunable(58, 0, 120, 32),
  failLowSurpriseWeight: tunable(37, 0, 120, 32),
  secondLookWeight: tunable(104, 0, 256, 56),
  evalChangeWeight: tunable(32, 0, 96, 16),

  fiftyMoveFading: tunable(96, 30, 150, 30),
  pawnCorrection: tunable(25, 0, 100, 14),
  pieceCorrection: tunable(32, 0, 100, 12),
  minorCorrection: tunable(20, 0, 100, 12),
  moveCorrection: tunable(21, 0, 100, 14),

  // The reasons to think longer. The first three are in hundredths, and the last is a score.
  timeScale: tunable(100, 50, 180, 20),
  timeUnsettled: tunable(90, 0, 250, 45),
  timeContested: tunable(150, 0, 300, 50),
  timeScoreDrop: tunable(110, 30, 400, 45),
};

export type ParameterName = keyof typeof params;

export const PARAMETERS = Object.entries(params).map(([name, value], index) => ({
  name: name as ParameterName,
  value,
  ...ranges[index],
}));

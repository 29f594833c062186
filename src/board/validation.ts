import { attackersOf, has } from "./attackers.js";
import { between } from "./attacks.js";
import { Board, OCCUPIED, SIDE } from "./board.js";
import { BLACK, type Color, KING, makePiece, opposite, PAWN, WHITE } from "./piece.js";
import { possibleCastlingRooks, possibleSkippedSquare } from "./rights.js";
import type { Setup } from "./setup.js";
import { relativeRank, squareName } from "./square.js";

export type SetupProblemCode =
  | "empty-board"
  | "missing-king"
  | "too-many-kings"
  | "too-many-pieces"
  | "too-many-pawns"
  | "pawn-on-back-rank"
  | "opposite-check"
  | "impossible-check"
  | "bad-castling-rights"
  | "bad-en-passant"
  | "variant";

export interface SetupProblem {
  code: SetupProblemCode;
  message: string;
  /** False when the position can be played all the same, with any impossible right dropped. */
  fatal: boolean;
}

/** What a variant allows one side. */
export interface ArmyLimits {
  minKings: number;
  maxKings: number;
  maxPieces: number;
  maxPawns: number;
  mayHavePawnsOnFirstRank?: boolean;
}

export interface SetupLimits {
  armies: [white: ArmyLimits, black: ArmyLimits];
  /** The variant judges checks itself, or has none. */
  ignoresChecks?: boolean;
  hasPockets?: boolean;
  countsChecks?: boolean;
}

export const STANDARD_ARMY: ArmyLimits = { minKings: 1, maxKings: 1, maxPieces: 16, maxPawns: 8 };
export const STANDARD_LIMITS: SetupLimits = { armies: [STANDARD_ARMY, STANDARD_ARMY] };

const COLOR_NAMES = ["White", "Black"];

export const fatal = (code: SetupProblemCode, message: string): SetupProblem => ({
  code,
  message,
  fatal: true,
});
const minor = (code: SetupProblemCode, message: string): SetupProblem => ({
  code,
  message,
  fatal: false,
});

/** Everything that keeps a set-up from being a position that a game could reach. */
export function setupProblems(setup: Setup, limits: SetupLimits): SetupProblem[] {
  const board = new Board();
  board.fill(setup.board);
  const problems = [
    ...foreignFields(setup, limits),
    ...armyProblems(board, WHITE, limits.armies[WHITE]),
    ...armyProblems(board, BLACK, limits.armies[BLACK]),
    ...(limits.ignoresChecks ? [] : checkProblems(board, setup.turn)),
    ...rightsProblems(setup),
  ];
  return board.count(OCCUPIED) === 0
    ? [fatal("empty-board", "the board is empty"), ...problems]
    : problems;
}

function* foreignFields(setup: Setup, limits: SetupLimits): Generator<SetupProblem> {
  if (!limits.hasPockets && (setup.pockets || setup.promoted?.length)) {
    yield fatal("variant", "pockets and promoted marks belong to Crazyhouse");
  }
  if (!limits.countsChecks && setup.remainingChecks)
    yield fatal("variant", "check counts belong to Three-check");
}

function* armyProblems(board: Board, color: Color, limits: ArmyLimits): Generator<SetupProblem> {
  const name = COLOR_NAMES[color];
  const kings = board.countOf(color, KING);
  const pieces = board.count(SIDE + color);
  const pawns = board.countOf(color, PAWN);
  if (kings < limits.minKings) yield fatal("missing-king", `${name} has no king`);
  if (kings > limits.maxKings) yield fatal("too-many-kings", `${name} has too many kings`);
  if (pieces > limits.maxPieces) {
    yield fatal("too-many-pieces", `${name} has ${pieces} pieces; the most is ${limits.maxPieces}`);
  }
  if (pawns > limits.maxPawns) yield minor("too-many-pawns", `${name} has ${pawns} pawns`);
  for (let square = 0; square < 64; square++) {
    const rank = relativeRank(color, square);
    const isBarred = rank === 7 || (rank === 0 && !limits.mayHavePawnsOnFirstRank);
    if (isBarred && board.squares[square] === makePiece(color, PAWN)) {
      yield fatal("pawn-on-back-rank", `a pawn stands on ${squareName(square)}, on a back rank`);
    }
  }
}

function* checkProblems(board: Board, us: Color): Generator<SetupProblem> {
  const them = opposite(us);
  if (
    board.countOf(them, KING) === 1 &&
    attackersOf(board, board.kingSquare(them), us).length > 0
  ) {
    yield oppositeCheck(them);
  }
  if (board.countOf(us, KING) !== 1) return;
  const king = board.kingSquare(us);
  const checkers = attackersOf(board, king, them);
  if (
    checkers.length > 2 ||
    (checkers.length === 2 && has(between(checkers[0], checkers[1]), king))
  ) {
    yield minor(
      "impossible-check",
      `no move could give check from ${checkers.map(squareName).join(" and ")}`,
    );
  }
}

export const oppositeCheck = (waiting: Color): SetupProblem =>
  fatal(
    "opposite-check",
    `${COLOR_NAMES[waiting]} is in check with ${COLOR_NAMES[opposite(waiting)]} to move`,
  );

function* rightsProblems(setup: Setup): Generator<SetupProblem> {
  const possibleRooks = possibleCastlingRooks(setup);
  for (const rook of setup.castlingRooks) {
    if (possibleRooks.includes(rook)) continue;
    yield minor("bad-castling-rights", `castling with a rook on ${squareName(rook)} is impossible`);
  }
  if (setup.epSquare !== possibleSkippedSquare(setup)) {
    yield minor("bad-en-passant", `en passant on ${squareName(setup.epSquare)} is impossible`);
  }
}

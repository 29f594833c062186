// The inputs of Stockfish 19's network, numbered as its file has them: which piece attacks or
// defends which, pairs of pawns on the same or neighbouring files, and pieces placed around a king.
import { attacks } from "../../src/board/attackers.js";
import {
  antidiagonalAttacks,
  diagonalAttacks,
  fileAttacks,
  knightAttacks,
  LO,
  pawnAttacks,
  rankAttacks,
} from "../../src/board/attacks.js";
import { east, FILE_A, HIGH, lowestBit, west } from "../../src/board/bits.js";
import { Board, OCCUPIED } from "../../src/board/board.js";
import {
  BISHOP,
  BLACK,
  type Color,
  colorOf,
  KING,
  KNIGHT,
  makePiece,
  PAWN,
  PIECE_SLOTS,
  type Piece,
  QUEEN,
  ROOK,
  roleOf,
  WHITE,
} from "../../src/board/piece.js";
import { fileOf, rankOf, type Square } from "../../src/board/square.js";

const PAWN_SQUARES = 48;
const PLACEMENTS_PER_KING = 11 * 64;

export const FIRST_PAWN_PAIR = 59_808;
export const FIRST_PLACEMENT = FIRST_PAWN_PAIR + PAWN_SQUARES * (2 * PAWN_SQUARES - 1);
export const FEATURES = FIRST_PLACEMENT + 32 * PLACEMENTS_PER_KING;
/** More than any board has: 32 pieces, 120 pairs of pawns, and eight threats for each piece. */
export const MAX_ACTIVE = 512;

/** Whom each role's threats are counted against. Kings have no part in them. */
const VICTIMS = new Map([
  [PAWN, [KNIGHT, ROOK]],
  [KNIGHT, [PAWN, KNIGHT, BISHOP, ROOK, QUEEN]],
  [BISHOP, [PAWN, KNIGHT, BISHOP, ROOK]],
  [ROOK, [PAWN, KNIGHT, BISHOP, ROOK]],
  [QUEEN, [PAWN, KNIGHT, BISHOP, ROOK, QUEEN]],
]);
const NOT_COUNTED = -1;

/** By attacker and victim: where their features start. */
const firstThreats = new Int32Array(PIECE_SLOTS * PIECE_SLOTS).fill(NOT_COUNTED);
/** By attacker, origin and target: that line's place among all of the attacker's on an empty board. */
const lineNumbers = new Uint16Array(PIECE_SLOTS * 64 * 64);

function numberLines(attacker: Piece): number {
  const empty = new Board();
  const edge = roleOf(attacker) === PAWN ? 8 : 0;
  let count = 0;
  for (let from = edge; from < 64 - edge; from++) {
    for (let to = 0; to < 64; to++) {
      if (attacks(empty, attacker, from, to))
        lineNumbers[(attacker << 12) | (from << 6) | to] = count++;
    }
  }
  return count;
}

function numberThreats(): void {
  let next = 0;
  for (const color of [WHITE, BLACK] as const) {
    for (const [role, victims] of VICTIMS) {
      const attacker = makePiece(color, role);
      const lines = numberLines(attacker);
      for (const victimColor of [WHITE, BLACK] as const) {
        for (const victim of victims) {
          firstThreats[(attacker << 4) | makePiece(victimColor, victim)] = next;
          next += lines;
        }
      }
    }
  }
}
numberThreats();

/** The features that one side sees. To it, its own pieces are White's and its king is on files a-d. */
export class FeatureList {
  readonly features = new Int32Array(MAX_ACTIVE);
  count = 0;
  private squareFlip = 0;
  private readonly colorFlip: number;
  private firstPlacement = 0;

  constructor(private readonly side: Color) {
    this.colorFlip = makePiece(side, 0);
  }

  start(board: Board): void {
    const king = board.kingSquare(this.side);
    this.squareFlip = (this.side * 56) | (fileOf(king) > 3 ? 7 : 0);
    const seen = king ^ this.squareFlip;
    const bucket = (7 - rankOf(seen)) * 4 + fileOf(seen);
    this.firstPlacement = FIRST_PLACEMENT + bucket * PLACEMENTS_PER_KING;
    this.count = 0;
  }

  /** Both kings share a plane, and placements alone are mirrored to have the king on files e-h. */
  addPlacement(piece: Piece, square: Square): void {
    const role = roleOf(piece);
    const plane = (role - PAWN) * 2 + (role === KING ? 0 : colorOf(piece) ^ this.side);
    this.features[this.count++] = this.firstPlacement + plane * 64 + (square ^ this.squareFlip ^ 7);
  }

  addThreat(attacker: Piece, from: Square, victim: Piece, to: Square): void {
    const { colorFlip, squareFlip } = this;
    const origin = from ^ squareFlip;
    const target = to ^ squareFlip;
    const first = firstThreats[((attacker ^ colorFlip) << 4) | (victim ^ colorFlip)];
    const line = lineNumbers[((attacker ^ colorFlip) << 12) | (origin << 6) | target];
    // Like pieces attack each other, which is counted once. Neither test can be predicted.
    const isRepeat = +(roleOf(attacker) === roleOf(victim)) & +(origin < target);
    this.features[this.count] = first + line;
    this.count += +(first !== NOT_COUNTED) & ~isRepeat;
  }

  addPawnPair(pawn: Piece, square: Square, other: Piece, otherSquare: Square): void {
    const a = this.pawnNumber(pawn, square);
    const b = this.pawnNumber(other, otherSquare);
    const higher = Math.max(a, b);
    this.features[this.count++] = FIRST_PAWN_PAIR + ((higher * (higher - 1)) >> 1) + a + b - higher;
  }

  private pawnNumber(pawn: Piece, square: Square): number {
    return (colorOf(pawn) ^ this.side) * PAWN_SQUARES + (square ^ this.squareFlip) - 8;
  }
}

export function listFeatures(board: Board, white: FeatureList, black: FeatureList): void {
  white.start(board);
  black.start(board);
  for (let half = 0; half <= HIGH; half += HIGH) {
    for (let bits = board.sets[half + OCCUPIED]; bits !== 0; bits &= bits - 1) {
      const square = half + lowestBit(bits);
      const piece = board.squares[square];
      white.addPlacement(piece, square);
      black.addPlacement(piece, square);
      if (roleOf(piece) !== KING) listThreats(board, square, white, black);
      if (roleOf(piece) === PAWN) listPawnPairs(board, square, white, black);
    }
  }
}

function listThreats(board: Board, from: Square, white: FeatureList, black: FeatureList): void {
  const { squares } = board;
  for (let half = 0; half <= HIGH; half += HIGH) {
    for (let bits = targetsOf(board, from, half); bits !== 0; bits &= bits - 1) {
      const to = half + lowestBit(bits);
      white.addThreat(squares[from], from, squares[to], to);
      black.addThreat(squares[from], from, squares[to], to);
    }
  }
}

/** The occupied squares in one half of the board that the piece on `from` reaches. */
function targetsOf({ squares, sets }: Board, from: Square, half: number): number {
  const role = roleOf(squares[from]);
  const part = half >> 5;
  const lo = sets[OCCUPIED];
  const hi = sets[HIGH + OCCUPIED];
  let reached = 0;
  if (role === PAWN) reached = LO[pawnAttacks(colorOf(squares[from]), from) + part];
  if (role === KNIGHT) reached = LO[knightAttacks(from) + part];
  if (role === BISHOP || role === QUEEN)
    reached |=
      LO[diagonalAttacks(from, lo, hi) + part] | LO[antidiagonalAttacks(from, lo, hi) + part];
  if (role === ROOK || role === QUEEN)
    reached |= LO[rankAttacks(from, lo, hi) + part] | LO[fileAttacks(from, lo, hi) + part];
  return reached & sets[half + OCCUPIED];
}

/** Pairs a pawn with those on lower squares, so that each pair comes once. */
function listPawnPairs(board: Board, square: Square, white: FeatureList, black: FeatureList): void {
  const { squares, sets } = board;
  const file = FILE_A << fileOf(square);
  const nearFiles = file | west(file) | east(file);
  for (let half = 0; half <= square; half += HIGH) {
    const lower = half === (square & HIGH) ? ~(-1 << square) : -1;
    for (let bits = sets[half + PAWN] & nearFiles & lower; bits !== 0; bits &= bits - 1) {
      const other = half + lowestBit(bits);
      white.addPawnPair(squares[square], square, squares[other], other);
      black.addPawnPair(squares[square], square, squares[other], other);
    }
  }
}

// What the side to move must respect to keep its king safe.
import { between, bishopRays, HI, knightAttacks, LO, pawnAttacks, rookRays } from "./attacks.js";
import { bitHi, bitLo, HIGH, lowestBit } from "./bits.js";
import { type Board, OCCUPIED, SIDE } from "./board.js";
import { BISHOP, type Color, KNIGHT, opposite, PAWN, QUEEN, ROOK } from "./piece.js";
import { pawnStep, type Square } from "./square.js";
import type { State } from "./state.js";

/** Fills in the check, the evasion squares and the pins of `us`. */
export function findChecksAndPins(board: Board, us: Color, state: State): void {
  const sets = board.sets;
  const theirs = SIDE + opposite(us);
  const king = board.kingSquare(us);
  const pawn = pawnAttacks(us, king);
  const knight = knightAttacks(king);
  const diagonals = bishopRays(king);
  const straights = rookRays(king);
  state.inCheck = false;
  state.evasionsLo = -1;
  state.evasionsHi = -1;
  state.pinnedLo = 0;
  state.pinnedHi = 0;

  for (let half = 0; half <= HIGH; half += HIGH) {
    const word = half >> 5;
    // Every enemy piece that would give check on an empty board.
    let aimed =
      sets[half + theirs] &
      ((LO[pawn + word] & sets[half + PAWN]) |
        (LO[knight + word] & sets[half + KNIGHT]) |
        (LO[diagonals + word] & (sets[half + BISHOP] | sets[half + QUEEN])) |
        (LO[straights + word] & (sets[half + ROOK] | sets[half + QUEEN])));
    for (; aimed !== 0; aimed &= aimed - 1) {
      const attacker = half + lowestBit(aimed);
      const path = between(king, attacker);
      const lo = LO[path] & sets[OCCUPIED];
      const hi = HI[path] & sets[HIGH + OCCUPIED];
      if ((lo | hi) === 0) {
        // The paths of two checks share no square, so a double check leaves only king moves.
        state.inCheck = true;
        state.evasionsLo &= LO[path] | bitLo(attacker);
        state.evasionsHi &= HI[path] | bitHi(attacker);
      } else if (isSingle(lo, hi)) {
        state.pinnedLo |= lo & sets[SIDE + us];
        state.pinnedHi |= hi & sets[HIGH + SIDE + us];
      }
    }
  }
}

function isSingle(lo: number, hi: number): boolean {
  const either = lo | hi;
  return ((either & (either - 1)) | (lo & hi)) === 0;
}

/** En passant empties two squares at once, so it is tested whole rather than through pins. */
export function isEnPassantSafe(board: Board, us: Color, from: Square, to: Square): boolean {
  const victim = to - pawnStep(us);
  const lo = board.sets[OCCUPIED] ^ bitLo(from) ^ bitLo(to) ^ bitLo(victim);
  const hi = board.sets[HIGH + OCCUPIED] ^ bitHi(from) ^ bitHi(to) ^ bitHi(victim);
  return !board.isAttacked(board.kingSquare(us), opposite(us), lo, hi);
}

/** The pawns of `us` that attack a skipped square. All lie in the half `skipped & HIGH`. */
export function enPassantCapturers(board: Board, us: Color, skipped: Square): number {
  const half = skipped & HIGH;
  const neighbours = LO[pawnAttacks(opposite(us), skipped) + (half >> 5)];
  return neighbours & board.sets[half + PAWN] & board.sets[half + SIDE + us];
}

export function canCaptureEnPassant(board: Board, us: Color, skipped: Square): boolean {
  for (let pawns = enPassantCapturers(board, us, skipped); pawns !== 0; pawns &= pawns - 1) {
    if (isEnPassantSafe(board, us, (skipped & HIGH) + lowestBit(pawns), skipped)) return true;
  }
  return false;
}

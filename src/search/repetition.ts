// Draws as the search sees them.
import {
  between,
  bishopRays,
  HI,
  kingAttacks,
  knightAttacks,
  LO,
  rookRays,
} from "../board/attacks.js";
import { contains, HIGH } from "../board/bits.js";
import { OCCUPIED } from "../board/board.js";
import { FIFTY_MOVE_PLIES, isDeadMaterial, twoPliesBefore } from "../board/draws.js";
import { encodeMove, moveFrom, moveTo, NORMAL } from "../board/move.js";
import { hasLegalMove } from "../board/move-list.js";
import {
  BISHOP,
  BLACK,
  EMPTY,
  KING,
  KNIGHT,
  makePiece,
  QUEEN,
  ROOK,
  WHITE,
} from "../board/piece.js";
import type { Position } from "../board/position.js";
import type { State } from "../board/state.js";
import { KEY_HI, KEY_LO, pieceKey, TURN_KEY } from "../board/zobrist.js";

export function isDraw(position: Position, ply: number): boolean {
  const { state } = position;
  if (state.halfmoves >= FIFTY_MOVE_PLIES) return !state.inCheck || hasLegalMove(position);
  if (state.reversiblePlies >= 4) return isRepetition(state, ply);
  return state.captured !== EMPTY && isDeadMaterial(position);
}

/**
 * One repeat inside the tree is a draw, since whoever allowed it can do so again. A position from
 * the game itself needs its third occurrence: the opponent may choose better this time.
 */
function isRepetition(state: State, ply: number): boolean {
  let earlier = twoPliesBefore(state);
  let repeats = 0;
  for (let distance = 4; distance <= state.reversiblePlies; distance += 2) {
    earlier = twoPliesBefore(earlier);
    if (earlier.keyLo !== state.keyLo || earlier.keyHi !== state.keyHi) continue;
    if (distance < ply || ++repeats === 2) return true;
  }
  return false;
}

// Every reversible move, found by the change it makes to the key (Marcel van Kervinck's method).
// A slot holds the two halves of that change, and the move.
const SLOTS = 1 << 14;
const reversibleMoves = new Int32Array(SLOTS * 4);

function slotOf(lo: number, hi: number): number {
  let slot = (lo & (SLOTS - 1)) << 2;
  while (reversibleMoves[slot + 2] !== 0) {
    if (reversibleMoves[slot] === lo && reversibleMoves[slot + 1] === hi) break;
    slot = (slot + 4) & (SLOTS * 4 - 1);
  }
  return slot;
}

/** Whether the side to move can return to a position inside the tree, and so has a draw in hand. */
export function canRepeat({ state, sets }: Position, ply: number): boolean {
  const reach = Math.min(state.reversiblePlies, ply - 1);
  if (reach < 3) return false;
  let earlier = state.previous as State;
  // The change that the opponent's moves since then have made to the key. They must cancel out.
  let theirMoves = state.keyLo ^ earlier.keyLo ^ KEY_LO[TURN_KEY];
  for (let distance = 3; distance <= reach; distance += 2) {
    const afterTheirs = earlier.previous as State;
    earlier = afterTheirs.previous as State;
    theirMoves ^= afterTheirs.keyLo ^ earlier.keyLo ^ KEY_LO[TURN_KEY];
    if (theirMoves !== 0) continue;
    const move =
      reversibleMoves[slotOf(state.keyLo ^ earlier.keyLo, state.keyHi ^ earlier.keyHi) + 2];
    if (move === 0) continue;
    const path = between(moveFrom(move), moveTo(move));
    if (((LO[path] & sets[OCCUPIED]) | (HI[path] & sets[HIGH + OCCUPIED])) === 0) return true;
  }
  return false;
}

const REACHES = [
  [KNIGHT, knightAttacks],
  [BISHOP, bishopRays],
  [ROOK, rookRays],
  [QUEEN, bishopRays],
  [QUEEN, rookRays],
  [KING, kingAttacks],
] as const;

for (const [role, reachOf] of REACHES) {
  for (const piece of [makePiece(WHITE, role), makePiece(BLACK, role)]) {
    for (let from = 0; from < 64; from++) {
      for (let to = from + 1; to < 64; to++) {
        if (!contains(LO[reachOf(from)], HI[reachOf(from)], to)) continue;
        const lo = KEY_LO[pieceKey(piece, from)] ^ KEY_LO[pieceKey(piece, to)] ^ KEY_LO[TURN_KEY];
        const hi = KEY_HI[pieceKey(piece, from)] ^ KEY_HI[pieceKey(piece, to)] ^ KEY_HI[TURN_KEY];
        reversibleMoves.set([lo, hi, encodeMove(from, to, NORMAL)], slotOf(lo, hi));
      }
    }
  }
}

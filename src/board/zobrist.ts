// Polyglot's Zobrist numbers as int32 halves, laid out for the board's own encodings.
import {
  BLACK,
  colorOf,
  KING,
  makePiece,
  PAWN,
  PIECE_SLOTS,
  type Piece,
  roleOf,
  WHITE,
} from "./piece.js";
import { POLYGLOT_HEX } from "./polyglot-numbers.js";
import { fileOf, type Square } from "./square.js";

const CASTLING = PIECE_SLOTS * 64;
const EN_PASSANT = CASTLING + 16;
const TURN = EN_PASSANT + 8;

export const KEY_LO = new Int32Array((TURN + 1) * 2);
export const KEY_HI = KEY_LO.subarray(1);

// Each of these is an index into `KEY_LO` and `KEY_HI`.
export const pieceKey = (piece: Piece, square: Square): number => (piece << 7) | (square << 1);
export const castlingKey = (rights: number): number => (CASTLING + rights) << 1;
export const enPassantKey = (square: Square): number => (EN_PASSANT + fileOf(square)) << 1;
export const TURN_KEY = TURN << 1;

/** A key as the 16 hex digits that books and other programs print. */
export function formatKey(lo: number, hi: number): string {
  return [hi, lo].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

/** Where each feature of a position is among Polyglot's numbers. */
export const POLYGLOT_INDEX = {
  piece: (piece: Piece, square: Square): number =>
    (roleOf(piece) - PAWN) * 128 + (colorOf(piece) === WHITE ? 64 : 0) + square,
  castling: 768,
  enPassant: 772,
  turn: 780,
};

function mixIn(key: number, polyglotIndex: number): void {
  KEY_HI[key] ^= Number.parseInt(POLYGLOT_HEX[polyglotIndex].slice(0, 8), 16);
  KEY_LO[key] ^= Number.parseInt(POLYGLOT_HEX[polyglotIndex].slice(8), 16);
}

for (let role = PAWN; role <= KING; role++) {
  for (const piece of [makePiece(BLACK, role), makePiece(WHITE, role)]) {
    for (let square = 0; square < 64; square++)
      mixIn(pieceKey(piece, square), POLYGLOT_INDEX.piece(piece, square));
  }
}
for (let rights = 0; rights < 16; rights++) {
  for (let right = 0; right < 4; right++) {
    if (rights & (1 << right)) mixIn(castlingKey(rights), POLYGLOT_INDEX.castling + right);
  }
}
for (let file = 0; file < 8; file++) mixIn(enPassantKey(file), POLYGLOT_INDEX.enPassant + file);
mixIn(TURN_KEY, POLYGLOT_INDEX.turn);

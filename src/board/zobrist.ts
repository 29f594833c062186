// Polyglot's Zobrist numbers as int32 halves, laid out for the board's own encodings.
import { BLACK, KING, makePiece, PAWN, PIECE_SLOTS, type Piece, WHITE } from "./piece.js";
import { POLYGLOT_NUMBERS } from "./polyglot-numbers.js";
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

const numbers = POLYGLOT_NUMBERS.trim().split(/\s+/);

function mixIn(key: number, polyglotIndex: number): void {
  KEY_HI[key] ^= Number.parseInt(numbers[polyglotIndex].slice(0, 8), 16);
  KEY_LO[key] ^= Number.parseInt(numbers[polyglotIndex].slice(8), 16);
}

for (let role = PAWN; role <= KING; role++) {
  for (let square = 0; square < 64; square++) {
    mixIn(pieceKey(makePiece(BLACK, role), square), (role - PAWN) * 128 + square);
    mixIn(pieceKey(makePiece(WHITE, role), square), (role - PAWN) * 128 + 64 + square);
  }
}
for (let rights = 0; rights < 16; rights++) {
  for (let right = 0; right < 4; right++) {
    if (rights & (1 << right)) mixIn(castlingKey(rights), 768 + right);
  }
}
for (let file = 0; file < 8; file++) mixIn(enPassantKey(file), 772 + file);
mixIn(TURN_KEY, 780);

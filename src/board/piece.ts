export type Color = 0 | 1;
export const WHITE = 0;
export const BLACK = 1;

/** A kind of piece, without its colour: `PAWN` to `KING`. */
export type Role = number;
export const PAWN = 1;
export const KNIGHT = 2;
export const BISHOP = 3;
export const ROOK = 4;
export const QUEEN = 5;
export const KING = 6;

/** A role in the low three bits and a colour in the fourth. */
export type Piece = number;
export const EMPTY = 0;
/** Tables indexed by piece need this many slots. */
export const PIECE_SLOTS = 16;

export const opposite = (color: Color): Color => (color ^ 1) as Color;
export const makePiece = (color: Color, role: Role): Piece => (color << 3) | role;
export const roleOf = (piece: Piece): Role => piece & 7;
export const colorOf = (piece: Piece): Color => (piece >> 3) as Color;

const LETTERS = ".PNBRQK  pnbrqk";

/** The FEN letter of a piece, or a dot for `EMPTY`. */
export const pieceLetter = (piece: Piece): string => LETTERS[piece];

const PIECES_BY_CODE = Uint8Array.from({ length: 128 }, (_, code) =>
  code > 64 ? Math.max(EMPTY, LETTERS.indexOf(String.fromCharCode(code))) : EMPTY,
);

export function parsePieceLetter(letter: string): Piece | undefined {
  return (letter.length === 1 && PIECES_BY_CODE[letter.charCodeAt(0)]) || undefined;
}

import { ChessError } from "../board/errors.js";
import * as board from "../board/piece.js";

export type Color = "white" | "black";
export type Role = "pawn" | "knight" | "bishop" | "rook" | "queen" | "king";

export interface Piece {
  readonly color: Color;
  readonly role: Role;
}

export const COLORS: readonly Color[] = Object.freeze(["white", "black"] as const);
export const ROLES: readonly Role[] = Object.freeze([
  "pawn",
  "knight",
  "bishop",
  "rook",
  "queen",
  "king",
] as const);

export const opposite = (color: Color): Color => COLORS[board.opposite(encodeColor(color))];

/** From a FEN letter: upper case is White. */
export function parsePiece(letter: string): Piece {
  const piece = board.parsePieceLetter(letter);
  if (piece === undefined) throw new ChessError("invalid-piece", `"${letter}" is not a piece`);
  return decodePiece(piece);
}

export const makePiece = (piece: Piece): string => board.pieceLetter(encodePiece(piece));

function indexIn(names: readonly string[], name: string, what: string): number {
  if (!names.includes(name)) throw new ChessError("invalid-piece", `"${name}" is not a ${what}`);
  return names.indexOf(name);
}

// Between these names and the board's numbers.
export const encodeColor = (color: Color) => indexIn(COLORS, color, "colour") as board.Color;
export const encodeRole = (role: Role): board.Role => indexIn(ROLES, role, "role") + board.PAWN;
export const encodePiece = ({ color, role }: Piece) =>
  board.makePiece(encodeColor(color), encodeRole(role));
export const decodeRole = (role: board.Role): Role => ROLES[role - board.PAWN];
export const decodePiece = (piece: board.Piece): Piece => ({
  color: COLORS[board.colorOf(piece)],
  role: decodeRole(board.roleOf(piece)),
});

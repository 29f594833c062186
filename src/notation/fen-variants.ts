// The parts of FEN that only variants have: pockets and check counts.
import { ChessError } from "../board/errors.js";
import {
  BLACK,
  KING,
  makePiece,
  PAWN,
  PIECE_SLOTS,
  parsePieceLetter,
  pieceLetter,
  roleOf,
  WHITE,
} from "../board/piece.js";
import type { Setup } from "../board/setup.js";

export const CHECKS_TO_WIN = 3;
const MAX_POCKET_PIECES = 64;

export const invalidFen = (reason: string) =>
  new ChessError("invalid-fen", `Invalid FEN: ${reason}`);

/** Pockets follow the board in brackets, or as a ninth rank. */
export function splitPockets(placement: string): { pieces: string; pockets?: Uint8Array } {
  const match =
    /^(.*)\[(.*)\]$/.exec(placement) ?? /^((?:[^/]*\/){7}[^/]*)\/(\D*)$/.exec(placement);
  if (!match) return { pieces: placement };
  const letters = match[2] === "-" ? "" : match[2];
  if (letters.length > MAX_POCKET_PIECES)
    throw invalidFen(`the pockets hold over ${MAX_POCKET_PIECES} pieces`);
  const pockets = new Uint8Array(PIECE_SLOTS);
  for (const letter of letters) {
    const piece = parsePieceLetter(letter);
    if (piece === undefined || roleOf(piece) === KING)
      throw invalidFen(`a pocket cannot hold "${letter}"`);
    pockets[piece]++;
  }
  return { pieces: match[1], pockets };
}

export function makePockets({ pockets }: Setup): string {
  if (!pockets) return "";
  let letters = "";
  for (const color of [WHITE, BLACK] as const) {
    for (let role = PAWN; role < KING; role++) {
      letters += pieceLetter(makePiece(color, role)).repeat(pockets[makePiece(color, role)]);
    }
  }
  return `[${letters}]`;
}

/** Removes and reads `2+3` (checks still to give) or Lichess's closing `+1+0` (checks given). */
export function takeCheckCounts(fields: string[]): [number, number] | undefined {
  const at = fields.findIndex((field) => /^\+?\d+\+\d+$/.test(field));
  if (at < 4) return undefined;
  const [field] = fields.splice(at, 1);
  const [white, black] = field.split("+").slice(-2).map(Number);
  if (Math.max(white, black) > CHECKS_TO_WIN)
    throw invalidFen(`"${field}" counts over three checks`);
  return field.startsWith("+") ? [CHECKS_TO_WIN - white, CHECKS_TO_WIN - black] : [white, black];
}

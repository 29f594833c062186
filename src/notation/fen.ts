import { BLACK, EMPTY, type Piece, parsePieceLetter, pieceLetter, WHITE } from "../board/piece.js";
import { Position } from "../board/position.js";
import type { Setup } from "../board/setup.js";
import { makeSquare, NO_SQUARE, parseSquare, type Square, squareName } from "../board/square.js";
import { makeCastlingField, parseCastlingField } from "./fen-castling.js";
import { invalidFen, makePockets, splitPockets, takeCheckCounts } from "./fen-variants.js";

export const START_FEN = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1";

const MAX_FEN_LENGTH = 512;
const MAX_COUNTER = 999_999;

export interface FenOptions {
  /** Name castling rooks by their files (Shredder-FEN) even where `KQkq` (X-FEN) would do. */
  shredder?: boolean;
  /** With `always`, the square is written after every double push, as the PGN standard has it. */
  enPassant?: "legal" | "always";
}

/** Reads FEN, X-FEN or Shredder-FEN. Fields after the board may be left off from the right. */
export function parseFen(fen: string): Setup {
  if (fen.length > MAX_FEN_LENGTH) throw invalidFen(`it is over ${MAX_FEN_LENGTH} characters long`);
  const fields = fen.trim().split(/\s+/);
  const remainingChecks = takeCheckCounts(fields);
  // chess.com has written "KQkq 0 0", with no en passant field.
  if (fields.length === 5 && /^\d+$/.test(fields[3])) fields.splice(3, 0, "-");
  if (fields.length > 6) throw invalidFen(`unexpected "${fields[6]}" after the move number`);
  const [placement, turn = "w", castling = "-", ep = "-", halfmoves = "0", fullmoves = "1"] =
    fields;

  const { pieces, pockets } = splitPockets(placement);
  const { board, promoted } = parsePlacement(pieces);
  if (turn !== "w" && turn !== "b") throw invalidFen(`the side to move is "${turn}", not w or b`);
  const castlingRooks = parseCastlingField(board, castling);
  if (!castlingRooks) throw invalidFen(`"${castling}" is not a castling field`);
  const epSquare = ep === "-" ? NO_SQUARE : parseSquare(ep);
  if (epSquare === undefined) throw invalidFen(`"${ep}" is not an en passant square`);
  return {
    board,
    turn: turn === "w" ? WHITE : BLACK,
    castlingRooks,
    epSquare,
    halfmoves: parseCounter(halfmoves, "halfmove clock"),
    fullmoves: Math.max(1, parseCounter(fullmoves, "move number")),
    ...(pockets && { pockets }),
    ...(promoted.length > 0 && { promoted }),
    ...(remainingChecks && { remainingChecks }),
  };
}

export function makeFen(setup: Setup, { shredder = false }: FenOptions = {}): string {
  return [
    makePlacement(setup) + makePockets(setup),
    setup.turn === WHITE ? "w" : "b",
    makeCastlingField(setup, shredder),
    setup.epSquare === NO_SQUARE ? "-" : squareName(setup.epSquare),
    ...(setup.remainingChecks ? [setup.remainingChecks.join("+")] : []),
    setup.halfmoves,
    setup.fullmoves,
  ].join(" ");
}

export const positionFromFen = (fen: string): Position => Position.fromSetup(parseFen(fen));

/** A position's FEN. By default it has an en passant square only when the capture is legal. */
export function positionToFen(position: Position, options: FenOptions = {}): string {
  const { enPassant = "legal" } = options;
  if (enPassant !== "legal" && enPassant !== "always")
    throw new RangeError(`enPassant must be "legal" or "always", not ${enPassant}`);
  const { skippedSquare, epSquare } = position.state;
  return makeFen(
    { ...position.toSetup(), epSquare: enPassant === "always" ? skippedSquare : epSquare },
    options,
  );
}

function parsePlacement(placement: string): { board: Uint8Array; promoted: Square[] } {
  const rows = placement.split("/");
  if (rows.length !== 8) throw invalidFen(`the board needs 8 ranks and has ${rows.length}`);
  const board = new Uint8Array(64);
  const promoted: Square[] = [];
  rows.forEach((row, index) => {
    const rank = 7 - index;
    let file = 0;
    let previous: Piece | undefined;
    for (const letter of row) {
      const piece = parsePieceLetter(letter);
      if (letter === "~" && previous !== undefined) promoted.push(makeSquare(file - 1, rank));
      else if (piece !== undefined) board[makeSquare(file++, rank)] = piece;
      else if (letter >= "1" && letter <= "8") file += Number(letter);
      else throw invalidFen(`"${letter}" on rank ${rank + 1} is not a piece`);
      previous = piece;
    }
    if (file !== 8) throw invalidFen(`rank ${rank + 1} has ${file} squares, not 8`);
  });
  return { board, promoted };
}

function makePlacement({ board, promoted }: Setup): string {
  let text = "";
  for (let rank = 7; rank >= 0; rank--) {
    let gap = 0;
    for (let file = 0; file < 8; file++) {
      const piece = board[makeSquare(file, rank)];
      if (piece !== EMPTY) text += (gap || "") + pieceLetter(piece);
      if (piece !== EMPTY && promoted?.includes(makeSquare(file, rank))) text += "~";
      gap = piece === EMPTY ? gap + 1 : 0;
    }
    text += (gap || "") + (rank > 0 ? "/" : "");
  }
  return text;
}

function parseCounter(text: string, name: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_COUNTER) return Number(text);
  throw invalidFen(`the ${name} "${text}" is not a whole number from 0 to ${MAX_COUNTER}`);
}

// A move on a set-up, where nothing need be legal.
import { ChessError } from "../board/errors.js";
import { backRank, type CastlingSide } from "./castling.js";
import type { Move } from "./move.js";
import { opposite, type Piece, parsePiece, type Role } from "./pieces.js";
import type { Setup } from "./setup.js";
import { SquareSet } from "./square-set.js";
import { isSquare, SQUARES, type Square, squareFile, squareIndex, squareRank } from "./squares.js";

interface Squares {
  from: Square;
  to: Square;
  promotion?: Role;
}

/** Coordinates such as `e2e5`, a `Move`, or two squares. SAN is no use: it leans on what is legal. */
export type ForcedMove = string | Move | Squares;

export function forceMove(setup: Setup, input: ForcedMove): void {
  const move = toSquares(input);
  const { from, to } = move;
  const piece = setup.get(from);
  if (!piece) throw new ChessError("illegal-move", `There is no piece on ${from}`);
  const { color, role } = piece;
  const piecesBefore = setup.count();
  const side = role === "king" ? castlingSideOf(setup, piece, move) : undefined;
  if (side) setup.castle(color, side);
  else if (role === "pawn") movePawn(setup, piece, move);
  else setup.remove(from).put(to, piece);

  const [start, end] = [from, to].map(squareIndex);
  const isDoublePush =
    role === "pawn" &&
    squareRank(from) === (color === "white" ? 2 : 7) &&
    Math.abs(end - start) === 16;
  setup.epSquare = isDoublePush ? SQUARES[(start + end) / 2] : undefined;
  setup.castlingRooks = setup.castlingRooks
    .difference(SquareSet.of(from, to))
    .difference(role === "king" ? backRank(color) : SquareSet.EMPTY);
  setup.halfmoves = role === "pawn" || setup.count() < piecesBefore ? 0 : setup.halfmoves + 1;
  if (color === "black") setup.fullmoves++;
  setup.turn = opposite(color);
}

function toSquares(input: ForcedMove): Squares {
  if (typeof input !== "string" && !("uci" in input)) {
    if (isSquare(input.to)) return input;
    throw new ChessError("invalid-square", `"${input.to}" is not a square`);
  }
  const text = typeof input === "string" ? input : input.uci;
  const [from, to, letter] = [text.slice(0, 2), text.slice(2, 4), text.slice(4)];
  if (!isSquare(from) || !isSquare(to))
    throw new ChessError("invalid-san", `"${text}" is not a move in coordinates, such as e2e4`);
  return { from, to, promotion: letter ? parsePiece(letter).role : undefined };
}

/** A king castles by taking its own castling rook, or by two steps towards it from the e-file. */
function castlingSideOf(
  setup: Setup,
  { color }: Piece,
  { from, to }: Squares,
): CastlingSide | undefined {
  const side = to > from ? "kingside" : "queenside";
  const isAtHome = SquareSet.of(from, to).isSubsetOf(backRank(color));
  if (!isAtHome || !setup.castlingPath(color, side)) return undefined;
  const isTwoSteps = squareFile(from) === "e" && /[cg]/.test(squareFile(to));
  return isTwoSteps || setup.castlingRooks.has(to) ? side : undefined;
}

function movePawn(setup: Setup, { color }: Piece, { from, to, promotion }: Squares): void {
  const role = backRank(opposite(color)).has(to) ? (promotion ?? "queen") : "pawn";
  const beside: Square = `${squareFile(to)}${squareRank(from)}`;
  const victim = setup.get(beside);
  const isEnPassant =
    to === setup.epSquare &&
    Math.abs(squareRank(to) - squareRank(from)) === 1 &&
    victim?.role === "pawn" &&
    victim.color !== color;
  setup.put(to, { color, role });
  if (from !== to) setup.remove(from);
  if (isEnPassant) setup.remove(beside);
}

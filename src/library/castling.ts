// Castling on a set-up, where nothing need be legal.
import { castledKing, castledRook } from "../board/castling.js";
import { ChessError } from "../board/errors.js";
import type { Color } from "./pieces.js";
import type { Setup } from "./setup.js";
import { SquareSet } from "./square-set.js";
import { SQUARES, squareIndex } from "./squares.js";

export type CastlingSide = "kingside" | "queenside";

export const backRank = (color: Color): SquareSet => SquareSet.rank(color === "white" ? 1 : 8);

export function castlingPath(
  setup: Setup,
  color: Color,
  side: CastlingSide,
): SquareSet | undefined {
  const pair = findPair(setup, color, side, setup.castlingRooks);
  if (!pair) return undefined;
  const [king, rook] = pair;
  return span(king, castledKing(king, rook))
    .union(span(rook, castledRook(king, rook)))
    .difference(SquareSet.fromIndexes(pair));
}

/** With the rook that has the right or, if none has, with the outermost. */
export function castle(setup: Setup, color: Color, side: CastlingSide): void {
  const pair =
    findPair(setup, color, side, setup.castlingRooks) ??
    findPair(setup, color, side, SquareSet.FULL);
  if (!pair)
    throw new ChessError("illegal-move", `There is no ${color} king and rook to castle ${side}`);
  const [king, rook] = pair;
  setup
    .remove(SquareSet.fromIndexes(pair))
    .put(SQUARES[castledKing(king, rook)], { color, role: "king" })
    .put(SQUARES[castledRook(king, rook)], { color, role: "rook" });
  setup.castlingRooks = setup.castlingRooks.difference(backRank(color));
}

/** The indexes of the king and of its outermost rook on that side, among `candidates`. */
function findPair(
  setup: Setup,
  color: Color,
  side: CastlingSide,
  candidates: SquareSet,
): [king: number, rook: number] | undefined {
  if (side !== "kingside" && side !== "queenside")
    throw new RangeError(`"${side}" is not kingside or queenside`);
  const home = backRank(color);
  const king = setup.pieces({ color, role: "king" }).intersection(home).first();
  const rooks = setup.pieces({ color, role: "rook" }).intersection(home).intersection(candidates);
  const rook = side === "kingside" ? rooks.last() : rooks.first();
  if (!king || !rook || rook > king !== (side === "kingside")) return undefined;
  return [squareIndex(king), squareIndex(rook)];
}

const span = (a: number, b: number): SquareSet =>
  SquareSet.from(SQUARES.slice(Math.min(a, b), Math.max(a, b) + 1));

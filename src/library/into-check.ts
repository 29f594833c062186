// Whether a move is barred for the sake of the mover's king.

import { attackersOf } from "../board/attackers.js";
import { ChessError } from "../board/errors.js";
import { isCastlingOpen } from "../board/legality.js";
import { CASTLING, dropOf, encodeMove, type Move, moveKind, moveTo } from "../board/move.js";
import { generatePseudoLegal } from "../board/movegen.js";
import { EMPTY, KING, makePiece, opposite } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { VariantPosition } from "../variants/variant-position.js";
import { type MoveInput, playResolved, resolveMove } from "./move.js";

/** The same pieces, under rules that never look at checks. */
class Reckless extends VariantPosition {
  private readonly pockets: Uint8Array | undefined;

  constructor(position: Position) {
    super();
    const setup = position.toSetup();
    this.pockets = setup.pockets;
    this.load(setup);
  }

  override isLegal(move: Move): boolean {
    if (dropOf(move) === 0) return super.isLegal(move);
    const inHand = this.pockets?.[makePiece(this.turn, dropOf(move))] ?? 0;
    return inHand > 0 && this.squares[moveTo(move)] === EMPTY;
  }

  protected override generateUnlessOver(moves: Int32Array, start: number): number {
    let end = generatePseudoLegal(this, moves, start);
    const king = this.kingSquare(this.turn);
    for (const rook of this.castlingRooks)
      if (rook >= 0 && isCastlingOpen(this, king, rook))
        moves[end++] = encodeMove(king, rook, CASTLING);
    return end;
  }

  protected override findChecks(): void {
    this.ignoreChecks();
  }

  protected override canCaptureEnPassant(): boolean {
    return true;
  }
}

export function isIntoCheck(position: Position, input: MoveInput): boolean {
  try {
    resolveMove(position, input);
    return false;
  } catch (error) {
    if (!(error instanceof ChessError) || error.code !== "illegal-move") throw error;
  }
  const reckless = new Reckless(position);
  const move = resolveMove(reckless, input);
  if (position.variant === "antichess" || position.variantEnd()) return false;
  // These can be barred by more than an attack on the square where the king ends.
  if (moveKind(move) === CASTLING || position.variant === "atomic") return true;
  const us = position.turn;
  playResolved(reckless, move);
  return (
    reckless.countOf(us, KING) === 1 &&
    attackersOf(reckless, reckless.kingSquare(us), opposite(us)).length > 0
  );
}

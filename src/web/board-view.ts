import { Chessboard, type MoveInputEvent } from "cm-chessboard/src/Chessboard.js";
import { Arrows } from "cm-chessboard/src/extensions/arrows/Arrows.js";
import { MARKER_TYPE, Markers } from "cm-chessboard/src/extensions/markers/Markers.js";
import { PromotionDialog } from "cm-chessboard/src/extensions/promotion-dialog/PromotionDialog.js";
import { Chess } from "../library/chess.js";
import type { Move } from "../library/move.js";
import { parsePiece } from "../library/pieces.js";
import type { Square } from "../library/squares.js";
import { byId } from "./dom.js";

const BEST_ARROW = { class: "arrow-success" };
const OTHER_ARROW = { class: "arrow-secondary" };

export class BoardView {
  private chess = new Chess();
  private isFlipped = false;
  private chosen: Move[] = [];
  private readonly board = new Chessboard(byId("board"), {
    position: this.chess.fen(),
    assetsUrl: "assets/",
    style: { animationDuration: 150 },
    extensions: [{ class: Markers }, { class: Arrows }, { class: PromotionDialog }],
  });

  constructor(private readonly onMove: (move: Move) => void) {
    this.board.enableMoveInput((event) => this.handleInput(event));
  }

  get isAsking(): boolean {
    return this.board.isPromotionDialogShown();
  }

  show(chess: Chess): void {
    this.chess = chess;
    void this.board.setPosition(chess.fen(), true);
    const { from, to } = chess.lastMove() ?? {};
    this.mark(MARKER_TYPE.square, [from, to]);
    this.mark(
      MARKER_TYPE.circleDanger,
      chess.isCheck() ? [...chess.pieces({ color: chess.turn, role: "king" })] : [],
    );
  }

  /** The first move is the best. */
  showArrows(moves: string[]): void {
    this.board.removeArrows();
    for (const [rank, move] of [...moves.entries()].reverse()) {
      this.board.addArrow(
        rank === 0 ? BEST_ARROW : OTHER_ARROW,
        move.slice(0, 2),
        move.slice(2, 4),
      );
    }
  }

  flip(): void {
    this.isFlipped = !this.isFlipped;
    void this.board.setOrientation(this.isFlipped ? "b" : "w");
    byId("bar").classList.toggle("flipped", this.isFlipped);
  }

  private mark(type: object, squares: (Square | undefined)[]): void {
    this.board.removeMarkers(type);
    for (const square of squares) if (square) this.board.addMarker(type, square);
  }

  private handleInput({ type, squareFrom, squareTo }: MoveInputEvent): boolean {
    const moves = squareFrom ? this.chess.moves({ from: squareFrom as Square }) : [];
    if (type === "moveInputStarted") {
      this.chosen = [];
      this.mark(
        MARKER_TYPE.dot,
        moves.map(({ uci }) => uci.slice(2, 4) as Square),
      );
      return moves.length > 0;
    }
    if (type === "validateMoveInput") {
      this.chosen = moves.filter(({ uci }) => uci.slice(2, 4) === squareTo);
      return this.chosen.length > 0;
    }
    if (type === "moveInputFinished") {
      this.mark(MARKER_TYPE.dot, []);
      // The board finishes its own drawing first, or it would draw over ours.
      const chosen = this.chosen.splice(0);
      if (chosen.length > 0) setTimeout(() => this.complete(chosen));
    }
    return true;
  }

  /** Several moves between the same squares are the choices of a promotion. */
  private complete(moves: Move[]): void {
    const [first] = moves;
    if (moves.length === 1) {
      this.onMove(first);
      return;
    }
    this.board.showPromotionDialog(first.to as Square, first.color[0], ({ piece }) => {
      const move = piece && moves.find(({ promotion }) => promotion === parsePiece(piece[1]).role);
      if (move) this.onMove(move);
      else this.show(this.chess);
    });
  }
}

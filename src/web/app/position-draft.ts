import { type Signal, signal } from "@preact/signals";
import { Game } from "../../game/tree.js";
import { Chess } from "../../library/chess.js";
import { type Color, makePiece, type Piece } from "../../library/pieces.js";
import { Setup } from "../../library/setup.js";
import { SquareSet } from "../../library/square-set.js";
import { FILES, type Square } from "../../library/squares.js";
import { setting } from "../storage/remembered.js";
import { desk } from "./desk.js";

export type Brush = Piece | "eraser" | "hand";

/** A castling right, by its letter in FEN. */
export type CastlingRight = "K" | "Q" | "k" | "q";

/** The FEN of the last one that was changed, so that leaving it by mistake loses nothing. */
export const lastDraft = setting("last-draft", "");

/** A position that is being set up. It need not be legal until the user is done. */
export class PositionDraft {
  readonly kind = "draft";
  readonly brush = signal<Brush>("hand");
  private readonly setup: Signal<Setup>;

  constructor(private readonly firstFen: string) {
    this.setup = signal(plainChess(firstFen));
  }

  get position(): Setup {
    return this.setup.value;
  }

  /** Why the position cannot be played. */
  get problems(): string[] {
    return this.position
      .status()
      .filter(({ fatal }) => fatal)
      .map(({ message }) => message);
  }

  /** The squares that the last move could have skipped. */
  get enPassantSquares(): Square[] {
    const rank = this.position.turn === "white" ? 6 : 3;
    return FILES.map((file): Square => `${file}${rank}`).filter((epSquare) =>
      isSound(Object.assign(this.position.clone(), { epSquare }), "bad-en-passant"),
    );
  }

  load(fen: string): void {
    this.setup.value = plainChess(fen);
  }

  /** Putting a piece on its like takes it off, so that a slip needs no eraser. */
  paint(square: Square, brush: Piece | "eraser"): void {
    const present = this.position.get(square);
    const erases = brush === "eraser" || (present && makePiece(present) === makePiece(brush));
    this.change((setup) => (erases ? setup.remove(square) : setup.put(square, brush)));
  }

  put(square: Square, piece: Piece): void {
    this.change((setup) => setup.put(square, piece));
  }

  /** With no square to go to, the piece leaves the board. */
  move(from: Square, to: Square | undefined): void {
    const piece = this.position.get(from);
    this.change((setup) => {
      setup.remove(from);
      if (piece && to) setup.put(to, piece);
    });
  }

  setTurn(turn: Color): void {
    this.change((setup) => Object.assign(setup, { turn }));
  }

  setEnPassant(epSquare: Square | undefined): void {
    this.change((setup) => Object.assign(setup, { epSquare }));
  }

  /** The rook that the right would be for, if it and its king stand where they could castle. */
  rookFor(right: CastlingRight): Square | undefined {
    const trial = this.position.clone();
    trial.castling = right;
    return isSound(trial, "bad-castling-rights") ? trial.castlingRooks.first() : undefined;
  }

  toggleCastling(rook: Square): void {
    this.change((setup) => {
      const rooks = setup.castlingRooks;
      setup.castlingRooks = rooks.has(rook) ? rooks.without(rook) : rooks.with(rook);
    });
  }

  finish(): Promise<void> {
    return desk.add(Game.from(new Chess(this.position)));
  }

  stop(): void {
    if (this.position.fen() !== this.firstFen) lastDraft.value = this.position.fen();
  }

  private change(alter: (setup: Setup) => unknown): void {
    const before = this.position;
    const setup = before.clone();
    alter(setup);
    // As in a game, a right goes with its rook or its king. Else a slip would make it Chess960.
    for (const rook of setup.castlingRooks) {
      const color = rook[1] === "1" ? "white" : "black";
      const kings = (position: Setup) => position.pieces({ color, role: "king" });
      const isIntact =
        setup.pieces({ color, role: "rook" }).has(rook) && kings(setup).equals(kings(before));
      if (!isIntact) setup.castlingRooks = setup.castlingRooks.without(rook);
    }
    if (!isSound(setup, "bad-en-passant")) setup.epSquare = undefined;
    this.setup.value = setup;
  }
}

const isSound = (setup: Setup, fault: "bad-en-passant" | "bad-castling-rights"): boolean =>
  !setup.status().some(({ code }) => code === fault);

function plainChess(fen: string): Setup {
  const setup = new Setup(fen);
  setup.pockets = undefined;
  setup.remainingChecks = undefined;
  setup.promoted = SquareSet.EMPTY;
  return setup;
}

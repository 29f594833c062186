// Starts that join the queenside of one earlier position to the kingside of another. The whole is
// new to the network, as a game becomes only after many moves, and each wing looks like real chess.
import {
  BISHOP,
  BLACK,
  type Color,
  colorOf,
  EMPTY,
  KING,
  makePiece,
  PIECE_SLOTS,
  roleOf,
  WHITE,
} from "../../src/board/piece.js";
import type { Setup } from "../../src/board/setup.js";
import { fileOf, NO_SQUARE, rankOf } from "../../src/board/square.js";
import { ROLE_VALUE } from "../../src/search/exchange.js";
import type { Random } from "../random.js";

const STOCK_SIZE = 2048;
/** The two parents' counts of pieces differ by no more than this. */
const MAX_PIECE_GAP = 4;
const MAX_MATERIAL_GAP = 230;
/** By role. Bishops are counted for each colour of square, the dark ones in the last slot. */
const MOST_PIECES = [64, 8, 2, 1, 2, 1, 1, 1];
const DARK_BISHOP = 7;
const MAX_TRIES = 2000;
/** A left parent is kept this long, or endings, which fit most easily, would crowd out the rest. */
const TRIES_PER_PARENT = 500;

const counts = new Uint8Array(PIECE_SLOTS);

export class Stock {
  private readonly parents: { board: Uint8Array; pieces: number }[] = [];
  private added = 0;

  /** Takes the place of the oldest. */
  add(board: Uint8Array): void {
    const pieces = board.reduce((sum, piece) => sum + +(piece !== EMPTY), 0);
    this.parents[this.added++ % STOCK_SIZE] = { board, pieces };
  }

  /** A cross that `isFit` accepts. There is none until the stock is full, or after many tries. */
  cross(random: Random, isFit: (setup: Setup) => boolean): Setup | undefined {
    if (this.added < STOCK_SIZE) return undefined;
    const board = new Uint8Array(64);
    let left = random.pick(this.parents);
    for (let tries = 1; tries <= MAX_TRIES; tries++) {
      if (tries % TRIES_PER_PARENT === 0) left = random.pick(this.parents);
      const right = random.pick(this.parents);
      if (Math.abs(left.pieces - right.pieces) > MAX_PIECE_GAP) continue;
      if (!join(board, left.board, right.board, 3 + random.below(3))) continue;
      const turn = random.below(2) as Color;
      const setup = {
        board,
        turn,
        castlingRooks: [],
        epSquare: NO_SQUARE,
        halfmoves: 0,
        fullmoves: 1,
      };
      if (isFit(setup)) return setup;
    }
    return undefined;
  }
}

/** Fills `board`, from `right` starting at the file `seam`. Returns whether the armies are likely ones. */
function join(board: Uint8Array, left: Uint8Array, right: Uint8Array, seam: number): boolean {
  counts.fill(0);
  let balance = 0;
  for (let square = 0; square < 64; square++) {
    const piece = (fileOf(square) < seam ? left : right)[square];
    board[square] = piece;
    if (piece === EMPTY) continue;
    const isDarkBishop = roleOf(piece) === BISHOP && (fileOf(square) + rankOf(square)) % 2 === 0;
    const kind = isDarkBishop ? DARK_BISHOP : roleOf(piece);
    if (++counts[makePiece(colorOf(piece), kind)] > MOST_PIECES[kind]) return false;
    balance += ROLE_VALUE[roleOf(piece)] * (colorOf(piece) === WHITE ? 1 : -1);
  }
  const kings = counts[makePiece(WHITE, KING)] + counts[makePiece(BLACK, KING)];
  return kings === 2 && Math.abs(balance) <= MAX_MATERIAL_GAP;
}

import { contains } from "../board/bits.js";
import { OCCUPIED } from "../board/board.js";
import {
  dropOf,
  encodeDrop,
  type Move,
  moveFrom,
  moveTo,
  NULL_MOVE,
  promotionOf,
} from "../board/move.js";
import {
  BISHOP,
  EMPTY,
  KING,
  KNIGHT,
  makePiece,
  opposite,
  PAWN,
  PIECE_SLOTS,
  type Piece,
  roleOf,
} from "../board/piece.js";
import type { Setup } from "../board/setup.js";
import type { State } from "../board/state.js";
import { fatal, type SetupProblem, STANDARD_ARMY, setupProblems } from "../board/validation.js";
import { hashExtra, VariantPosition } from "./variant-position.js";

const ARMY = { ...STANDARD_ARMY, maxPieces: 64, maxPawns: 16 };
const MAX_MATERIAL = 64;
/** Where promoted marks start among the hashed numbers, after every count of every piece. */
const PROMOTED_KEYS = PIECE_SLOTS * 256;

const sum = (counts: Uint8Array) => counts.reduce((total, count) => total + count, 0);

/** A captured piece changes sides and can be dropped back on the board. A promoted one is a pawn again. */
export class Crazyhouse extends VariantPosition {
  override readonly variant = "crazyhouse";
  private readonly pockets = new Uint8Array(PIECE_SLOTS);
  /** 1 on each square whose piece was once a pawn. */
  private readonly promoted = new Uint8Array(64);
  /** For each move on the board, the marks that its origin (bit 0) and target (bit 1) had. */
  private oldMarks: number[] = [];

  override problemsWith(setup: Setup): SetupProblem[] {
    const problems = setupProblems(setup, { armies: [ARMY, ARMY], hasPockets: true });
    const material =
      setup.board.filter((piece) => piece !== EMPTY).length +
      (setup.pockets ? sum(setup.pockets) : 0);
    if (material > MAX_MATERIAL)
      problems.push(fatal("too-many-pieces", `there are over ${MAX_MATERIAL} pieces`));
    return problems;
  }

  override load(setup: Setup): void {
    super.load(setup);
    this.oldMarks = [];
    this.pockets.fill(0);
    this.promoted.fill(0);
    setup.pockets?.forEach((count, piece) => {
      for (let added = 0; added < count; added++) this.pocket(piece);
    });
    for (const square of setup.promoted ?? []) {
      const role = roleOf(setup.board[square]);
      if (role > PAWN && role < KING) this.mark(square, 1);
    }
  }

  override toSetup(): Setup {
    const promoted = [...this.promoted.keys()].filter((square) => this.promoted[square] === 1);
    return { ...super.toSetup(), pockets: this.pockets.slice(), promoted };
  }

  override make(move: Move): void {
    if (dropOf(move) !== 0) {
      this.drop(move, makePiece(this.turn, dropOf(move)));
      return;
    }
    const from = moveFrom(move);
    const to = moveTo(move);
    const marks = this.promoted[from] | (this.promoted[to] << 1);
    this.oldMarks.push(marks);
    super.make(move);
    const { state } = this;
    // Captures and pawn moves can be undone here, so any earlier position may return.
    state.reversiblePlies = (state.previous as State).reversiblePlies + 1;
    if (state.captured !== EMPTY) this.pocket(this.prize(marks));
    this.mark(from, 0);
    this.mark(to, promotionOf(move) !== 0 ? 1 : marks & 1);
  }

  override unmake(): void {
    const { move, moved, captured } = this.state;
    if (dropOf(move) !== 0) {
      this.lift(moved, moveTo(move));
      this.pockets[moved]++;
      this.retreat();
      return;
    }
    if (move !== NULL_MOVE) {
      const marks = this.oldMarks.pop() as number;
      if (captured !== EMPTY) this.pockets[this.prize(marks)]--;
      this.promoted[moveFrom(move)] = marks & 1;
      this.promoted[moveTo(move)] = marks >> 1;
    }
    super.unmake();
  }

  /** Material never leaves the game, so only a set-up with next to none is dead. */
  override cannotWin(): boolean {
    const others = this.count(OCCUPIED) - 2 + sum(this.pockets);
    const minors = [KNIGHT, BISHOP].map(
      (role) => this.count(role) + this.pockets[role] + this.pockets[role + 8],
    );
    return others <= 1 && others === minors[0] + minors[1] && sum(this.promoted) === 0;
  }

  protected override generateUnlessOver(moves: Int32Array, start: number): number {
    const { evasionsLo, evasionsHi } = this.state;
    let end = super.generateUnlessOver(moves, start);
    for (let role = PAWN; role < KING; role++) {
      if (this.pockets[makePiece(this.turn, role)] === 0) continue;
      const margin = role === PAWN ? 8 : 0;
      for (let to = margin; to < 64 - margin; to++) {
        if (this.squares[to] === EMPTY && contains(evasionsLo, evasionsHi, to))
          moves[end++] = encodeDrop(role, to);
      }
    }
    return end;
  }

  private drop(move: Move, piece: Piece): void {
    const state = this.advance(move, piece);
    hashExtra(state, piece * 256 + --this.pockets[piece]);
    this.add(piece, moveTo(move));
    if (roleOf(piece) === PAWN) state.halfmoves = 0;
    this.findChecks();
  }

  /** What the capture just made puts in its maker's pocket. */
  private prize(marks: number): Piece {
    return makePiece(opposite(this.turn), marks & 2 ? PAWN : roleOf(this.state.captured));
  }

  private pocket(piece: Piece): void {
    hashExtra(this.state, piece * 256 + this.pockets[piece]++);
  }

  private mark(square: number, value: number): void {
    if (this.promoted[square] !== value) hashExtra(this.state, PROMOTED_KEYS + square);
    this.promoted[square] = value;
  }
}

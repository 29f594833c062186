import { type Move, NO_MOVE } from "./move.js";
import { EMPTY, type Piece } from "./piece.js";
import { NO_SQUARE, type Square } from "./square.js";
import { KEY_HI, KEY_LO } from "./zobrist.js";

/**
 * What a position knows besides its pieces. There is one for each ply played, linked both ways and
 * reused, so making a move allocates nothing and unmaking one is a step back along the list.
 */
export class State {
  next: State | null = null;

  /** The move that led here. */
  move: Move = NO_MOVE;
  moved: Piece = EMPTY;
  captured: Piece = EMPTY;

  keyLo = 0;
  keyHi = 0;
  /** One bit for each `CastlingRight`. */
  castlingRights = 0;
  /** The square that a pawn has just skipped, whether or not it can be taken there. */
  skippedSquare: Square = NO_SQUARE;
  /** The same square, but only when the capture is legal. This is what the key hashes. */
  epSquare: Square = NO_SQUARE;
  halfmoves = 0;
  /** How many earlier states could hold this same position. */
  reversiblePlies = 0;

  inCheck = false;
  /** Where a piece other than the king may land: anywhere, unless a check must be met. */
  evasionsLo = -1;
  evasionsHi = -1;
  /** The pieces of the side to move that shield their king from a slider. */
  pinnedLo = 0;
  pinnedHi = 0;

  constructor(readonly previous: State | null) {}
}

/**
 * Blanks the first state of a list, and keeps the rest for reuse. V8 is slow to store a new object
 * in an old one, as each move would, and a search makes too little garbage for new states to age.
 */
export function restart(state: State): State {
  let first = state;
  while (first.previous) first = first.previous;
  return first.next ? Object.assign(first, new State(null), { next: first.next }) : new State(null);
}

export function addNext(state: State): void {
  state.next = new State(state);
}

/** Toggles one Zobrist number in a state's key. */
export function hash(state: State, key: number): void {
  state.keyLo ^= KEY_LO[key];
  state.keyHi ^= KEY_HI[key];
}

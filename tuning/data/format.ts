// Training data, version 1. docs/training.md gives the layout.
//
// One search gives many close relatives of one position, so they are stored as a family:
// the root's board once, then each member as the squares where it differs. That takes a third of
// the space of whole boards, and lets the trainer do a family's shared work once.
import { type Color, EMPTY } from "../../src/board/piece.js";

export const DATA_MAGIC = "TBYD";
export const DATA_VERSION = 1;
export const FILE_HEADER_BYTES = 8;
export const BLOCK_HEADER_BYTES = 8;
export const MAX_FAMILY_SIZE = 255;
/** Centipawns. Beyond this, scores teach nothing. */
export const MAX_LABEL = 3000;
const BOARD_BYTES = 32;
export const MAX_FAMILY_BYTES = BOARD_BYTES + 1 + MAX_FAMILY_SIZE * (3 + 64 * 2);

export interface Sample {
  board: Uint8Array;
  turn: Color;
  /** The teacher's centipawns, for the side to move. */
  score: number;
}

export interface Family {
  root: Uint8Array;
  members: Sample[];
}

/** Writes a family at `offset`, and returns where it ends. */
export function encodeFamily(
  root: Uint8Array,
  members: Sample[],
  bytes: Uint8Array,
  offset: number,
): number {
  let at = offset;
  for (let square = 0; square < 64; square += 2)
    bytes[at++] = root[square] | (root[square + 1] << 4);
  bytes[at++] = members.length;
  for (const { board, turn, score } of members) {
    const head = at;
    bytes[at++] = turn << 7;
    bytes[at++] = score;
    bytes[at++] = score >> 8;
    for (let square = 0; square < 64; square++) {
      if (board[square] === root[square]) continue;
      bytes[at++] = square;
      bytes[at++] = board[square];
      bytes[head]++;
    }
  }
  return at;
}

/** Walks through one family at a time without allocating. */
export class FamilyCursor {
  readonly root = new Uint8Array(64);
  /** Just past what has been read: the next family, once all members are read. */
  offset = 0;
  turn: Color = 0;
  score = 0;
  changes = 0;
  private changesAt = 0;
  private bytes: Uint8Array = new Uint8Array(0);

  /** Reads the root of the family at `offset` and returns how many members follow. */
  open(bytes: Uint8Array, offset: number): number {
    this.bytes = bytes;
    for (let pair = 0; pair < BOARD_BYTES; pair++) {
      const pieces = bytes[offset + pair];
      this.root[pair * 2] = pieces & 15;
      this.root[pair * 2 + 1] = pieces >> 4;
    }
    this.offset = offset + BOARD_BYTES + 1;
    return bytes[offset + BOARD_BYTES];
  }

  nextMember(): void {
    const { bytes, offset } = this;
    this.turn = (bytes[offset] >> 7) as Color;
    this.changes = bytes[offset] & 127;
    this.score = ((bytes[offset + 1] << 16) | (bytes[offset + 2] << 24)) >> 16;
    this.changesAt = offset + 3;
    this.offset = this.changesAt + this.changes * 2;
  }

  changedSquare(change: number): number {
    return this.bytes[this.changesAt + change * 2];
  }

  /** What the member has on a changed square; `EMPTY` if the root's piece has left. */
  changedPiece(change: number): number {
    return this.bytes[this.changesAt + change * 2 + 1];
  }

  /** Writes the current member's whole board. */
  copyBoard(board: Uint8Array): void {
    board.set(this.root);
    for (let change = 0; change < this.changes; change++) {
      board[this.changedSquare(change)] = this.changedPiece(change);
    }
  }
}

/** Where the family after the one at `offset` starts. */
export function skipFamily(bytes: Uint8Array, offset: number): number {
  let next = offset + BOARD_BYTES + 1;
  for (let left = bytes[next - 1]; left > 0; left--) next += 3 + (bytes[next] & 127) * 2;
  return next;
}

const PIECES_IN_BYTE = Uint8Array.from(
  { length: 256 },
  (_, byte) => +((byte & 15) !== EMPTY) + +(byte >> 4 !== EMPTY),
);

export function countRootPieces(bytes: Uint8Array, offset: number): number {
  let pieces = 0;
  for (let pair = 0; pair < BOARD_BYTES; pair++) pieces += PIECES_IN_BYTE[bytes[offset + pair]];
  return pieces;
}

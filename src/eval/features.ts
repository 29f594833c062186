// How a board becomes network inputs. The engine and the trainer must agree on all of this.
import { type Color, colorOf, PAWN, type Piece, roleOf } from "../board/piece.js";
import { fileOf, type Square } from "../board/square.js";

export const FEATURES_PER_BUCKET = 12 * 64;

/**
 * How one side sees the board, given where its king stands: its own back rank nearest, mirrored so
 * that the king is on files a-d, and with the weights of that king square's bucket. It packs the
 * bucket above six bits to xor squares with.
 */
export type View = number;

/** `kingBuckets` has an entry for each of the 32 squares on files a-d, from a1, b1 to d8. */
export function viewOf(kingBuckets: Uint8Array, side: Color, king: Square): View {
  const flip = (side * 56) | (fileOf(king) > 3 ? 7 : 0);
  const seen = king ^ flip;
  return (kingBuckets[((seen >> 3) << 2) | (seen & 3)] << 6) | flip;
}

export function featureOf(view: View, piece: Piece, square: Square): number {
  const isTheirs = colorOf(piece) ^ ((view >> 5) & 1);
  const plane = (view >> 6) * 12 + isTheirs * 6 + roleOf(piece) - PAWN;
  return (plane << 6) | (square ^ (view & 63));
}

/** Output weights are chosen by how many pieces are left, from 2 to 32. */
export const outputBucketOf = (pieces: number, buckets: number): number =>
  ((pieces - 1) * buckets) >> 5;

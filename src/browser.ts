// The chess library: everything that needs no Node API. Whatever is exported must work for good.
export { ChessError } from "./board/errors.js";
export type { Variant } from "./board/position.js";
export type { SetupProblem, SetupProblemCode } from "./board/validation.js";
export { Book, type BookMove } from "./book/book.js";
export { BookBuilder, makeBook } from "./book/book-builder.js";
export type { BookEntry } from "./book/entry.js";
export { NAG } from "./game/nags.js";
export { type Annotations, Game, type GameNode } from "./game/tree.js";
export type { CastlingSide } from "./library/castling.js";
export { Chess } from "./library/chess.js";
export { type Epd, type EpdOperations, type EpdValue, makeEpd, parseEpd } from "./library/epd.js";
export type { Move, MoveInput, MoveKind } from "./library/move.js";
export type { MoveFilter } from "./library/move-filter.js";
export type { DrawClaim, Outcome } from "./library/outcome.js";
export {
  COLORS,
  type Color,
  makePiece,
  opposite,
  type Piece,
  parsePiece,
  ROLES,
  type Role,
} from "./library/pieces.js";
export type { Placement } from "./library/placement.js";
export { POLYGLOT_NUMBERS } from "./library/polyglot.js";
export { isValidFen, Setup } from "./library/setup.js";
export { type Shift, SquareSet } from "./library/square-set.js";
export {
  DIRECTIONS,
  FILES,
  type File,
  isSquare,
  RANKS,
  type Rank,
  SQUARES,
  type Square,
  type Step,
  squareColor,
  squareFile,
  squareIndex,
  squareRank,
  step,
} from "./library/squares.js";
export { type FenOptions, START_FEN } from "./notation/fen.js";
export { PgnError, type WarningCode as PgnWarningCode } from "./pgn/error.js";
export {
  type PgnIndexEntry,
  type PgnReadOptions,
  type PgnSource,
  parsePgn,
  readPgn,
  scanPgn,
} from "./pgn/reader.js";
export { makePgn, type PgnWriteOptions } from "./pgn/writer.js";
export * from "./review/index.js";
export { parseVariant, VARIANTS } from "./variants/names.js";

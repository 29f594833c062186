// Standard algebraic notation. Reading is two steps: what the text says, then which move that is.
import { FILE_A, HIGH, lowestBit } from "../board/bits.js";
import { SIDE } from "../board/board.js";
import { ChessError } from "../board/errors.js";
import {
  CASTLING,
  dropOf,
  EN_PASSANT,
  encodeDrop,
  encodeMove,
  type Move,
  moveFrom,
  moveKind,
  moveTo,
  NO_MOVE,
  NORMAL,
  NULL_MOVE,
  promotionOf,
} from "../board/move.js";
import { hasLegalMove } from "../board/move-list.js";
import {
  BISHOP,
  EMPTY,
  KNIGHT,
  PAWN,
  parsePieceLetter,
  pieceLetter,
  QUEEN,
  ROOK,
  type Role,
  roleOf,
} from "../board/piece.js";
import type { Position } from "../board/position.js";
import {
  FILE_NAMES,
  fileOf,
  makeSquare,
  rankOf,
  type Square,
  squareName,
} from "../board/square.js";
import { positionToFen } from "./fen.js";
import { findMove, makeDrop } from "./uci-move.js";

export function makeSan(position: Position, move: Move): string {
  if (move === NULL_MOVE) return "--";
  const text = makeBareSan(position, move);
  position.make(move);
  const isMate =
    position.variantEnd()?.winner != null || (position.state.inCheck && !hasLegalMove(position));
  const suffix = isMate ? "#" : position.state.inCheck ? "+" : "";
  position.unmake();
  return text + suffix;
}

function makeBareSan(position: Position, move: Move): string {
  const from = moveFrom(move);
  const to = moveTo(move);
  if (dropOf(move) !== 0) return makeDrop(move);
  if (moveKind(move) === CASTLING) return to > from ? "O-O" : "O-O-O";
  const role = roleOf(position.squares[from]);
  const isCapture = position.squares[to] !== EMPTY || moveKind(move) === EN_PASSANT;
  const target = (isCapture ? "x" : "") + squareName(to);
  if (role !== PAWN) return pieceLetter(role) + disambiguation(position, role, from, to) + target;
  const promotion = promotionOf(move) === 0 ? "" : `=${pieceLetter(promotionOf(move))}`;
  return (isCapture ? FILE_NAMES[fileOf(from)] : "") + target + promotion;
}

function disambiguation(position: Position, role: Role, from: Square, to: Square): string {
  const rivals = matchingMoves(position, { role, file: ANY, rank: ANY, to, promotion: 0 })
    .map(moveFrom)
    .filter((square) => square !== from);
  if (rivals.length === 0) return "";
  if (rivals.every((square) => fileOf(square) !== fileOf(from))) return FILE_NAMES[fileOf(from)];
  return squareName(from).slice(rivals.every((square) => rankOf(square) !== rankOf(from)) ? 1 : 0);
}

const ANY = -1;

/** What SAN says of a move by a piece on the board. */
interface Pattern {
  role: Role;
  file: number;
  rank: number;
  to: Square;
  promotion: Role;
}

const PIECE_MOVE =
  /^([PNBRQKpnrqk])?([a-h])?([1-8])?[-x:]?([a-h])([1-8]):?(?:[=/(]?([NBRQKnbrqk])\)?)?(?:e\.?p\.?)?[+#]{0,2}$/;
const CASTLING_MOVE = /^[O0o]-?[O0o](-?[O0o])?[+#]{0,2}$/;
const DROP_MOVE = /^([PNBRQpnbrq])?@([a-h])([1-8])[+#]{0,2}$/;
const NULL_MOVES = ["--", "---", "----", "<>", "Z0", "0000", "@@@@"];
const FIGURINES = "♔♕♖♗♘♙♚♛♜♝♞♟";

/**
 * Reads SAN as people and programs write it: with figurines, zeros or long dashes, needless or
 * missing marks, or in coordinates. `strict` accepts only what `makeSan` writes.
 */
export function parseSan(position: Position, text: string, strict = false): Move {
  const moves = readings(position, text) ?? readings(position, plainSpelling(text));
  if (!moves) throw new ChessError("invalid-san", `"${text}" is not a move`);
  if (moves.length === 0)
    throw new ChessError("illegal-move", `Illegal move ${text} in ${positionToFen(position)}`);
  if (moves.length > 1) {
    const candidates = moves.map((move) => makeSan(position, move)).join(" or ");
    throw new ChessError("ambiguous-move", `${text} is ambiguous: it could be ${candidates}`);
  }
  if (strict && makeSan(position, moves[0]) !== text) {
    throw new ChessError(
      "invalid-san",
      `${text} is written ${makeSan(position, moves[0])} in strict SAN`,
    );
  }
  return moves[0];
}

const HASH = 35;
const PLUS = 43;
const RANK_1 = 49;
const SMALL_A = 97;
const SMALL_X = 120;

/** The short way for most moves: `e4`, `exd5`, `Nbd2` or `Nxf3+` with one legal reading. */
export function plainMove(position: Position, text: string): Move {
  const last = text.charCodeAt(text.length - 1);
  const target = text.length - (last === PLUS || last === HASH ? 3 : 2);
  if (target < 0) return NO_MOVE;
  const toFile = text.charCodeAt(target) - SMALL_A;
  const toRank = text.charCodeAt(target + 1) - RANK_1;
  if (((toFile | toRank) & ~7) !== 0) return NO_MOVE;
  const lead = target > 1 && text.charCodeAt(target - 1) === SMALL_X ? target - 1 : target;
  let file = text.charCodeAt(0) - SMALL_A;
  const role = file >= 0 ? PAWN : (parsePieceLetter(text[0]) ?? EMPTY);
  if (role !== PAWN) file = lead === 2 ? text.charCodeAt(1) - SMALL_A : ANY;
  const isPlain =
    role === PAWN ? lead <= 1 && file >>> 3 === 0 : lead === 1 || (lead === 2 && file >>> 3 === 0);
  if (!isPlain || role === EMPTY) return NO_MOVE;
  const pattern = { role, file, rank: ANY, to: makeSquare(toFile, toRank), promotion: 0 };
  return matchMoves(position, pattern) === 1 ? matches[0] : NO_MOVE;
}

function plainSpelling(text: string): string {
  return text
    .replace(/[♔-♟]/g, (figurine) => "KQRBNP"[FIGURINES.indexOf(figurine) % 6])
    .replace(/[‐-―−]/g, "-")
    .replace(/×/g, "x")
    .replace(/\s|\uFE0E|\uFE0F/g, "")
    .replace(/[!?]{1,2}$/, "")
    .replace(/^b(?=[a-h][1-8]?[-x]?[a-h][1-8])/, "B");
}

const roleNamed = (letter: string | undefined, otherwise: Role): Role =>
  letter === undefined ? otherwise : roleOf(parsePieceLetter(letter) ?? 0);
const fileNamed = (letter: string | undefined) =>
  letter === undefined ? ANY : letter.charCodeAt(0) - 97;
const rankNamed = (digit: string | undefined) =>
  digit === undefined ? ANY : digit.charCodeAt(0) - 49;

/** The legal moves that the text could mean, or undefined if it is not shaped like a move. */
function readings(position: Position, text: string): Move[] | undefined {
  const parts = PIECE_MOVE.exec(text);
  if (parts) return pieceMoveReadings(position, parts);
  if (NULL_MOVES.includes(text)) return position.state.inCheck ? [] : [NULL_MOVE];
  const castling = CASTLING_MOVE.exec(text);
  if (castling) {
    const right = (position.turn << 1) | (castling[1] ? 1 : 0);
    if ((position.state.castlingRights & (1 << right)) === 0) return [];
    const move = encodeMove(
      position.kingSquare(position.turn),
      position.castlingRooks[right],
      CASTLING,
    );
    return position.isLegal(move) ? [move] : [];
  }
  const drop = DROP_MOVE.exec(text);
  if (!drop) return undefined;
  const move = encodeDrop(
    roleNamed(drop[1], PAWN),
    makeSquare(fileNamed(drop[2]), rankNamed(drop[3])),
  );
  return position.isLegal(move) ? [move] : [];
}

function pieceMoveReadings(position: Position, parts: RegExpExecArray): Move[] {
  const file = fileNamed(parts[2]);
  const rank = rankNamed(parts[3]);
  const to = makeSquare(fileNamed(parts[4]), rankNamed(parts[5]));
  const promotion = roleNamed(parts[6], 0);
  if (parts[1] === undefined && file !== ANY && rank !== ANY) {
    const move = findMove(position, makeSquare(file, rank), to, promotion);
    if (move !== NO_MOVE) return [move];
  }
  const role = roleNamed(parts[1], PAWN);
  // A pawn that names no file stays on its own.
  const pattern = {
    role,
    file: role === PAWN && file === ANY ? fileOf(to) : file,
    rank,
    to,
    promotion,
  };
  const moves = matchingMoves(position, pattern);
  if (moves.length > 0 || role !== PAWN) return moves;
  // With the promotion left off, offering the choices says more than "illegal" would.
  if (promotion === 0 && matchingMoves(position, { ...pattern, promotion: QUEEN }).length > 0) {
    return [QUEEN, ROOK, BISHOP, KNIGHT].flatMap((choice) =>
      matchingMoves(position, { ...pattern, promotion: choice }),
    );
  }
  // A small b is a bishop only when no pawn fits.
  return parts[0][0] === "b" && parts[2] === "b"
    ? matchingMoves(position, { ...pattern, role: BISHOP, file: ANY })
    : [];
}

const matches = new Int32Array(64);

const matchingMoves = (position: Position, pattern: Pattern): Move[] =>
  Array.from({ length: matchMoves(position, pattern) }, (_, index) => matches[index]);

/** Puts the legal moves that fit in `matches`, and returns how many there are. */
function matchMoves(position: Position, { role, file, rank, to, promotion }: Pattern): number {
  const { sets, state, turn } = position;
  const isEnPassant = role === PAWN && to === state.epSquare && file !== fileOf(to);
  const kind = promotion || (isEnPassant ? EN_PASSANT : NORMAL);
  const files = file === ANY ? -1 : FILE_A << file;
  let count = 0;
  for (let half = 0; half <= HIGH; half += HIGH) {
    for (
      let bits = sets[half + role] & sets[half + SIDE + turn] & files;
      bits !== 0;
      bits &= bits - 1
    ) {
      const from = half + lowestBit(bits);
      if (rank !== ANY && rankOf(from) !== rank) continue;
      if (position.isLegal(encodeMove(from, to, kind)))
        matches[count++] = encodeMove(from, to, kind);
    }
  }
  return count;
}

// Solves king and rook against king, so that tests have one true table.
import { attackersOf } from "../../src/board/attackers.js";
import { legalMoves } from "../../src/board/move-list.js";
import { BLACK, parsePieceLetter, WHITE } from "../../src/board/piece.js";
import { Position } from "../../src/board/position.js";
import { NO_SQUARE } from "../../src/board/square.js";
import { FLAGS, TableWriter } from "./table-writer.js";

const OPTIONS = { order: "KRk", valuesPerBlock: 512 };
const [KING, ROOK, LONE_KING] = [...OPTIONS.order].map(parsePieceLetter);
/** Every position has a mirror image with White's king on one of these. */
const KING_SQUARES = [0, 1, 2, 3, 9, 10, 11, 18, 19, 27];

function* positions(turn) {
  const position = new Position();
  const board = new Uint8Array(64);
  const setup = { board, turn, castlingRooks: [], epSquare: NO_SQUARE, halfmoves: 0, fullmoves: 1 };
  for (const king of KING_SQUARES) {
    for (let others = 0; others < 64 * 64; others++) {
      board.fill(0);
      board[others >> 6] = ROOK;
      board[others & 63] = LONE_KING;
      board[king] = KING;
      if (board[others >> 6] !== ROOK || board[others & 63] !== LONE_KING) continue;
      position.load(setup);
      if (attackersOf(position, position.kingSquare(turn ^ 1), turn).length === 0) yield position;
    }
  }
}

/** By index: the indexes that the moves lead to. Stalemate and the rook's capture lead to -1. */
function successors(layout, turn) {
  const graph = new Map();
  for (const position of positions(turn)) {
    const next = legalMoves(position).map((move) => {
      if (position.isNoisy(move)) return -1;
      position.make(move);
      const index = layout.indexOf(position, WHITE);
      position.unmake();
      return index;
    });
    graph.set(layout.indexOf(position, WHITE), next.length || position.state.inCheck ? next : [-1]);
  }
  return graph;
}

/** Writes KRvK.rtbw, and KRvK.rtbz for White to move. */
export function writeRookEnding(folder) {
  const wdl = new TableWriter("KRvK.rtbw", { ...OPTIONS, usual: [4, 0] });
  const dtz = new TableWriter("KRvK.rtbz", { ...OPTIONS, usual: 0, flags: FLAGS.winsInPlies });
  const { layout, values: won } = dtz.sections[0];
  const [notYetWon, notYetLost] = [WHITE, BLACK].map((turn) => successors(layout, turn));
  for (let plies = 1; notYetWon.size > 0; plies += 2) {
    for (const [index, next] of notYetLost) {
      if (next.every((reply) => won.has(reply))) notYetLost.delete(index);
    }
    for (const [index, next] of notYetWon) {
      if (next.every((reply) => notYetLost.has(reply))) continue;
      won.set(index, plies - 1);
      notYetWon.delete(index);
    }
  }
  for (const index of notYetLost.keys()) wdl.sections[1].values.set(index, 2);
  wdl.write(folder);
  dtz.write(folder);
}

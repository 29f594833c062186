// Solves king and rook against king, so that tests have one true table.
import { Board } from "../../src/board/board.js";
import { WHITE } from "../../src/board/piece.js";
import { FLAGS, TableWriter } from "./table-writer.js";

const OPTIONS = { order: "KRk", valuesPerBlock: 512 };
const SQUARES = [...Array(64).keys()];
/** Every position has a mirror image with White's king on one of these. */
const TRIANGLE = [0, 1, 2, 3, 9, 10, 11, 18, 19, 27];

const distance = (a, b) => Math.max(Math.abs((a & 7) - (b & 7)), Math.abs((a >> 3) - (b >> 3)));
const NEIGHBOURS = SQUARES.map((from) => SQUARES.filter((to) => distance(from, to) === 1));
const LINES = SQUARES.map((from) =>
  SQUARES.filter((to) => to !== from && ((to & 7) === (from & 7) || to >> 3 === from >> 3)),
);

/** Whether a rook on `from` sees `to` past the one other man. */
const sees = (from, to, other) =>
  LINES[from].includes(to) &&
  !((other - from) * (other - to) < 0 && LINES[from].includes(other) && LINES[to].includes(other));

/** For each turn, by index: the indexes that the moves lead to. Stalemate and a capture lead to -1. */
function successors({ pieces, sections: [{ layout }] }) {
  const board = new Board();
  const known = new Int32Array(64 ** 3).fill(-1);
  const indexOf = (...squares) => {
    const key = (squares[0] << 12) | (squares[1] << 6) | squares[2];
    if (known[key] < 0) {
      for (const [man, square] of squares.entries()) board.put(pieces[man], square);
      known[key] = layout.indexOf(board, WHITE);
      for (const [man, square] of squares.entries()) board.lift(pieces[man], square);
    }
    return known[key];
  };

  const [white, black] = [new Map(), new Map()];
  function add(king, rook, lone) {
    const isCheck = sees(rook, lone, king);
    const replies = NEIGHBOURS[lone]
      .filter((to) => distance(to, king) > 1 && !sees(rook, to, king))
      .map((to) => (to === rook ? -1 : indexOf(king, rook, to)));
    black.set(indexOf(king, rook, lone), replies.length > 0 || isCheck ? replies : [-1]);
    if (isCheck) return;
    const steps = NEIGHBOURS[king].filter((to) => to !== rook && distance(to, lone) > 1);
    const slides = LINES[rook].filter((to) => to !== king && sees(rook, to, king));
    white.set(indexOf(king, rook, lone), [
      ...steps.map((to) => indexOf(to, rook, lone)),
      ...slides.map((to) => indexOf(king, to, lone)),
    ]);
  }
  for (const king of TRIANGLE) {
    for (const lone of SQUARES.filter((square) => distance(square, king) > 1)) {
      for (const rook of SQUARES) if (rook !== king && rook !== lone) add(king, rook, lone);
    }
  }
  return [white, black];
}

/** Writes KRvK.rtbw, and KRvK.rtbz for White to move. */
export function writeRookEnding(folder) {
  const wdl = new TableWriter("KRvK.rtbw", { ...OPTIONS, usual: [4, 0] });
  const dtz = new TableWriter("KRvK.rtbz", { ...OPTIONS, usual: 0, flags: FLAGS.winsInPlies });
  const won = dtz.sections[0].values;
  const [notYetWon, notYetLost] = successors(dtz);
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

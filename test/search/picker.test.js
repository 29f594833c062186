// Move ordering and the bitboard short cuts behind it, against the board's slower answers.
import fc from "fast-check";
import { expect, test } from "vitest";
import { attackersOf, attacks } from "../../src/board/attackers.js";
import { moveFrom, moveKind, moveTo, NO_MOVE, NORMAL } from "../../src/board/move.js";
import { legalMoves } from "../../src/board/move-list.js";
import {
  BISHOP,
  colorOf,
  EMPTY,
  KING,
  KNIGHT,
  makePiece,
  opposite,
  PAWN,
  QUEEN,
  ROOK,
  roleOf,
} from "../../src/board/piece.js";
import { parseFen } from "../../src/notation/fen.js";
import { parseUciMove } from "../../src/notation/uci-move.js";
import { checkBit, findCheckSquares, givesCheck } from "../../src/search/checks.js";
import { createFrames } from "../../src/search/frame.js";
import { ALL_QUIETS, NO_QUIETS, pickerOf } from "../../src/search/picker.js";
import { promiseOf } from "../../src/search/promise.js";
import { aimBit, findTactics, looseBit, unguardedBit } from "../../src/search/tactics.js";
import { position } from "../../src/search/thread.js";
import { dangerBit, findThreats, threatBit } from "../../src/search/threats.js";
import { standardGames } from "../support/games.js";

const frame = createFrames();

function forPositions(check) {
  fc.assert(
    fc.property(standardGames, fc.nat(), (game, choice) => {
      position.load(game.position.toSetup());
      findThreats(position, frame);
      check(legalMoves(position), choice);
    }),
  );
}

function pickAll(tableMove, bar) {
  const picker = pickerOf(frame);
  const picked = [];
  picker.begin(tableMove, bar);
  for (let move = picker.next(frame); move !== NO_MOVE; move = picker.next(frame))
    picked.push(move);
  return picked;
}

test("each legal move is handed out once, whatever the table holds", () => {
  forPositions((moves, choice) => {
    const tableMove = moves[choice % (moves.length + 3)] ?? choice & 0xffff;
    const picked = pickAll(tableMove, ALL_QUIETS);
    expect(picked.toSorted()).toEqual(moves.toSorted());
    if (moves.includes(tableMove)) expect(picked[0]).toBe(tableMove);
  });
});

test("quiet moves come by promise, and none that is below the bar", () => {
  forPositions((moves, choice) => {
    const bar = [ALL_QUIETS, -2000, 0, 1, 800, NO_QUIETS][choice % 6];
    const picked = pickAll(NO_MOVE, bar);
    findCheckSquares();
    findTactics(frame);
    const isWanted = (move) => position.isNoisy(move) || promiseOf(frame, move) >= bar;
    expect(picked.toSorted()).toEqual(moves.filter(isWanted).toSorted());
    const promises = picked
      .filter((move) => !position.isNoisy(move))
      .map((move) => promiseOf(frame, move));
    expect(promises).toEqual(promises.toSorted((a, b) => b - a));
  });
});

test.for([
  ["saves a rook from a pawn", "4k3/8/8/8/1p6/R7/7P/4K3 w - -", "a3a4", "h2h3"],
  ["attacks a loose knight", "7k/8/8/3n4/8/8/8/RK6 w - -", "a1a5", "a1a4"],
  ["keeps out of reach", "r6k/8/8/8/8/1P3R2/4R3/2K5 w - -", "e2e4", "e2a2"],
  ["checks from safety", "4k3/8/8/8/8/8/8/1K1Q4 w - -", "d1e1", "d1d8"],
])("a move that %s has the more promise", ([, fen, ...texts]) => {
  position.load(parseFen(fen));
  findThreats(position, frame);
  const picked = pickAll(NO_MOVE, ALL_QUIETS);
  const [better, worse] = texts.map((text) => promiseOf(frame, parseUciMove(position, text)));
  expect(picked).toEqual(expect.arrayContaining(texts.map((text) => parseUciMove(position, text))));
  expect(better).toBeGreaterThan(worse);
});

test("a piece is loose, or a square unguarded, if it is attacked and no other piece defends it", () => {
  forPositions((moves) => {
    const us = position.turn;
    findTactics(frame);
    for (const move of moves.filter((move) => !position.isNoisy(move))) {
      const [from, to] = [moveFrom(move), moveTo(move)];
      const role = roleOf(position.squares[from]);
      const isAlone = (square) =>
        threatBit(frame, square) === 1 &&
        attackersOf(position, square, us).every((defender) => defender === from);
      expect(looseBit(from) === 1).toBe(isAlone(from));
      if (role !== KING) expect(unguardedBit(role, to) === 1).toBe(isAlone(to));
    }
  });
});

test("a piece aims from where it attacks one that is loose, or one that it is glad to take", () => {
  const prizes = {
    [PAWN]: [KNIGHT, BISHOP, ROOK, QUEEN],
    [KNIGHT]: [ROOK, QUEEN],
    [BISHOP]: [ROOK, QUEEN],
    [ROOK]: [QUEEN],
  };
  forPositions((_, choice) => {
    const [square, role] = [choice % 64, PAWN + ((choice >> 6) % 6)];
    const isTarget = (piece, target) =>
      piece !== EMPTY &&
      colorOf(piece) !== position.turn &&
      roleOf(piece) !== KING &&
      (prizes[role]?.includes(roleOf(piece)) || (role !== PAWN && !threatBit(frame, target))) &&
      attacks(position, makePiece(position.turn, role), square, target);
    findTactics(frame);
    expect(aimBit(role, square) === 1).toBe(position.squares.some(isTarget));
  });
});

test("a move gives check if the piece that moved then attacks the king", () => {
  forPositions((moves) => {
    const us = position.turn;
    findCheckSquares();
    for (const move of moves.filter((move) => moveKind(move) === NORMAL)) {
      const role = roleOf(position.squares[moveFrom(move)]);
      const answers = [givesCheck(move), checkBit(role, moveTo(move)) === 1];
      position.make(move);
      const isCheck = attackersOf(position, position.kingSquare(position.turn), us).includes(
        moveTo(move),
      );
      position.unmake();
      expect(answers).toEqual([isCheck, isCheck]);
    }
  });
});

test("a square is a danger to the pieces that are worth more than one of its attackers", () => {
  const cheaperThan = { [KNIGHT]: KNIGHT, [BISHOP]: KNIGHT, [ROOK]: ROOK, [QUEEN]: QUEEN };
  forPositions((_, choice) => {
    const square = choice % 64;
    const roles = attackersOf(position, square, opposite(position.turn)).map((from) =>
      roleOf(position.squares[from]),
    );
    expect(threatBit(frame, square) === 1).toBe(roles.length > 0);
    for (const [role, limit] of Object.entries(cheaperThan)) {
      expect(dangerBit(frame, Number(role), square) === 1).toBe(Math.min(...roles) < limit);
    }
  });
});

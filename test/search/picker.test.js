// Move ordering and the bitboard short cuts behind it, against the board's slower answers.
import fc from "fast-check";
import { expect, test } from "vitest";
import { attackersOf } from "../../src/board/attackers.js";
import { moveFrom, moveKind, moveTo, NO_MOVE, NORMAL } from "../../src/board/move.js";
import { legalMoves } from "../../src/board/move-list.js";
import { BISHOP, KNIGHT, opposite, QUEEN, ROOK, roleOf } from "../../src/board/piece.js";
import { checkBit, findCheckSquares, givesCheck } from "../../src/search/checks.js";
import { createFrames } from "../../src/search/frame.js";
import { ALL_QUIETS, NO_QUIETS, ONLY_CHECKS, pickerOf } from "../../src/search/picker.js";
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

function pickAll(tableMove, killer, quiets) {
  const picker = pickerOf(frame);
  const picked = [];
  picker.begin(tableMove, killer, quiets);
  for (let move = picker.next(frame); move !== NO_MOVE; move = picker.next(frame))
    picked.push(move);
  return picked;
}

test("each legal move is handed out once, whatever the table and the killer hold", () => {
  forPositions((moves, choice) => {
    const tableMove = moves[choice % (moves.length + 3)] ?? choice & 0xffff;
    const killer = moves[(choice >> 8) % (moves.length + 3)] ?? (choice >> 8) & 0xffff;
    const picked = pickAll(tableMove, killer, ALL_QUIETS);
    expect(picked.toSorted()).toEqual(moves.toSorted());
    if (moves.includes(tableMove)) expect(picked[0]).toBe(tableMove);
  });
});

test("quiet moves can be limited to checks, or to none", () => {
  forPositions((moves) => {
    const noisy = moves.filter((move) => position.isNoisy(move));
    const checks = moves.filter((move) => !position.isNoisy(move) && givesCheck(move));
    expect(pickAll(NO_MOVE, NO_MOVE, NO_QUIETS).toSorted()).toEqual(noisy.toSorted());
    expect(pickAll(NO_MOVE, NO_MOVE, ONLY_CHECKS).toSorted()).toEqual(
      [...noisy, ...checks].toSorted(),
    );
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

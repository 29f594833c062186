import { makeFen, parseFen } from "chessops/fen";
import { makeSan, parseSan } from "chessops/san";
import { defaultPosition, setupPosition } from "chessops/variant";
import { Chess, COLORS, VARIANTS } from "tabiya";
import { expect, test } from "vitest";
import { lastNumber } from "../../scripts/uci-client.js";
import { CHESS960_STARTS, playRandomly, randomGame } from "../support/games.js";
import { needProgram, sharedLines, skip } from "../support/needs.js";
import { startEngine } from "../support/processes.js";

const GAMES = Number(process.env.ORACLE_GAMES ?? 10);

function oracleMoves(oracle) {
  const moves = [];
  const promotions = [
    "queen",
    "rook",
    "bishop",
    "knight",
    ...(oracle.rules === "antichess" ? ["king"] : []),
  ];
  for (const [from, targets] of oracle.allDests()) {
    for (const to of targets) {
      const promotes = oracle.board.pawn.has(from) && (to < 8 || to >= 56);
      for (const promotion of promotes ? promotions : [undefined])
        moves.push({ from, to, promotion });
    }
  }
  for (const to of oracle.dropDests()) {
    moves.push(
      ...["pawn", ...promotions]
        .map((role) => ({ role, to }))
        .filter((drop) => oracle.isLegal(drop)),
    );
  }
  return moves.map((move) => makeSan(oracle, move).replace(/^@/, "P@")).sort();
}

const ENDS_OF_BOTH = ["checkmate", "stalemate", "variant", "insufficient-material"];

test.for([
  ...VARIANTS.map((variant) => [variant, undefined]),
  ...CHESS960_STARTS.map((fen) => ["chess", fen]),
])("random games of %s from %s agree with chessops", ([variant, fen]) => {
  for (let seed = 0; seed < GAMES; seed++) {
    const oracle = fen
      ? setupPosition(variant, parseFen(fen).unwrap()).unwrap()
      : defaultPosition(variant);
    for (const chess of playRandomly(seed, {
      variant,
      fen,
      plies: variant === "crazyhouse" ? 100 : 260,
    })) {
      const move = chess.undo();
      if (move) {
        oracle.play(parseSan(oracle, chess.san(move)));
        chess.play(move);
      }
      // Past the seventy-five-move rule, chessops stops counting.
      if (chess.halfmoves > 150) break;
      const outcome = chess.outcome();
      const expected = oracle.outcome();
      expect({
        fen: chess.fen(),
        moves: chess
          .moves()
          .map((move) => chess.san(move))
          .sort(),
        winner: ENDS_OF_BOTH.includes(outcome?.reason) ? outcome.winner : undefined,
        insufficient: COLORS.map((color) => chess.hasInsufficientMaterial(color)),
      }).toEqual({
        fen: makeFen(oracle.toSetup()),
        moves: oracleMoves(oracle),
        winner: expected && (expected.winner ?? null),
        insufficient: COLORS.map((color) => oracle.hasInsufficientMaterial(color)),
      });
    }
  }
});

test.for(VARIANTS)(
  "perft of random %s positions agrees with Fairy-Stockfish",
  async (variant, context) => {
    const fairy = startEngine(needProgram(context, "fairy-stockfish"));
    const options = (await fairy.ready("uci")).join(" ");
    if (!options.includes(`var ${variant} `))
      skip(context, `this Fairy-Stockfish has no ${variant}`);
    await fairy.ready(`setoption name UCI_Variant value ${variant}`);
    for (let seed = 0; seed < GAMES * 2; seed++) {
      const chess = randomGame(seed, { variant, plies: 6 + ((seed * 7) % 60) });
      fairy.send(`position fen ${chess.fen()}`, "go perft 3");
      expect(chess.perft(3), chess.fen()).toBe(
        lastNumber(await fairy.until("Nodes searched"), "searched:"),
      );
    }
  },
);

test("Horde's insufficient material agrees with the published table", (context) => {
  const rows = sharedLines(context, "rules/horde_insufficient_material.csv")
    .slice(1)
    .map((line) => line.split(","));
  const wrong = rows.filter(
    ([fen, expected]) =>
      String(new Chess(fen, { variant: "horde" }).hasInsufficientMaterial("white")) !== expected,
  );
  expect(rows.length).toBeGreaterThan(1000);
  expect(wrong.slice(0, 5)).toEqual([]);
});

import fc from "fast-check";
import { Chess } from "tabiya";
import { expect, test } from "vitest";
import { ChessError } from "../../src/board/errors.js";
import { parseGo, parseSetOption } from "../../src/uci/parse.js";
import { readPosition } from "../../src/uci/position.js";
import { standardGames } from "../support/games.js";
import { startEngine } from "../support/processes.js";
import { anyBytes, anyText, cutters, soupOf } from "./inputs.js";
import { check, property, unlessRefused } from "./property.js";

const ARGUMENTS = [
  ..."startpos fen moves e2e4 e7e5 0000 e4 a7a8q name value depth wtime searchmoves".split(" "),
  ..."infinite 0 -1 1e999 NaN w - 4k3/8/8/8/8/8/8/4K3 8/8/8/8/8/8/8/8 __proto__ \t é".split(" "),
];
/** The commands that neither search, nor change a setting, nor end the session. */
const QUICK_COMMANDS = ["position", "position startpos moves", "d", "stop", "ponderhit", "debug"];

const limits = fc.dictionary(
  fc.constantFrom("depth", "nodes", "movetime", "mate", "wtime", "btime", "winc", "movestogo"),
  fc.integer({ min: 1 }),
);

property("the limits of a go read back the same", 100, [limits], (given) => {
  expect(parseGo(Object.entries(given).flat().join(" "))).toMatchObject({ ...given });
});

property(
  "any arguments give a result or a ChessError",
  500,
  [fc.oneof(anyText, soupOf(ARGUMENTS))],
  (text) => {
    for (const parse of [parseGo, parseSetOption, readPosition])
      unlessRefused(() => parse(text, () => {}), ChessError);
  },
);

/** Commands so short that random bytes can spell them, and which rightly search or end the session. */
const SHORT_COMMANDS = /^\s*(q|bye)\s*$|(^|\s)go(\s|$)/im;

const noise = fc.oneof(
  anyBytes.filter((bytes) => !SHORT_COMMANDS.test(Buffer.from(bytes).toString("latin1"))),
  fc
    .tuple(fc.constantFrom(...QUICK_COMMANDS), soupOf(ARGUMENTS))
    .map((words) => Buffer.from(words.join(" "))),
);

test("after any bytes, a position that is sent in any chunks is the one shown", async () => {
  const engine = startEngine();
  await engine.ready("uci");
  await check(60, [fc.array(noise), standardGames, cutters], async (lines, chess, cut) => {
    const moves = chess.history().map(({ uci }) => uci);
    const position = `position fen ${chess.start().fen()} moves ${moves.join(" ")}`;
    const newline = Buffer.from("\n");
    const bytes = Buffer.concat(
      [...lines, Buffer.from(position)].flatMap((line) => [line, newline]),
    );
    for (const chunk of cut(bytes))
      await new Promise((written) => engine.process.stdin.write(chunk, written));
    const shown = (await engine.ready("d")).findLast((line) => line.startsWith("Fen: "));
    expect(new Chess(shown.slice("Fen: ".length)).fen()).toBe(chess.fen());
  });
});

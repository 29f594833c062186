import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hasStockfish } from "../../scripts/stockfish.js";
import { listShards } from "../../tuning/data/shards.js";
import { leastWinError } from "../../tuning/win-error.js";
import { tempFolder } from "../support/files.js";
import { need } from "../support/needs.js";
import { tool } from "./tools.js";

const needTeacher = (context) =>
  need(context, hasStockfish(), "npm's stockfish (npm run check-teacher)");

const GAME = `1. d4 d5 2. c4 e6 3. Nc3 Nf6 4. Bg5 Be7 5. e3 O-O 6. Nf3 Nbd7 7. Bd3 Ne4 8. Bxe7 Qxe7
9. Nxe4 dxe4 10. Bxe4 Nf6 11. Bd3 Qd6 12. O-O Qa6 13. c5 Qxd3 14. Qxd3 h6 15. Ne5 a6 16. e4 *`;

test("the recipe, at toy size, makes the same data each time and a network that can count", (context) => {
  needTeacher(context);
  const folder = tempFolder();
  const follow = () => tool(["recipe", folder, "--toy", "--threads", "1"]);
  const network = follow().stdout.trim();
  expect(network).toBe(join(folder, "round-6/network.nnue"));
  const [shard] = listShards(join(folder, "round-6/crosses"));
  const made = [shard, network].map((path) => readFileSync(path));
  rmSync(shard);
  rmSync(network);
  expect(follow().stderr).toMatch(/nnue is there already\n.*starting at step (\d+) of \1\n/s);
  expect([shard, network].map((path, at) => readFileSync(path).equals(made[at]))).toEqual([
    true,
    true,
  ]);

  const games = join(folder, "games.pgn");
  writeFileSync(games, GAME);
  const { stdout } = tool(["error", games, network, "tabiya"]);
  const [toy, shipped] = stdout.match(/0\.\d{5}/g).map(Number);
  expect(shipped).toBeLessThan(toy);
  expect(toy).toBeLessThan(0.03);
});

test("the error is taken after the best scaling", () => {
  expect(leastWinError([100, -300, 20], [50, -150, 10])).toEqual({
    error: expect.closeTo(0, 7),
    scale: expect.closeTo(0.5, 3),
  });
  expect(leastWinError([0, 0], [0, 5000]).error).toBeCloseTo(0.125);
});

import { expect, test, vi } from "vitest";
import { cutechessArguments, playMatch } from "../../scripts/match/cutechess.js";
import { estimateElo } from "../../scripts/match/elo.js";
import { parsePlayer } from "../../scripts/match/player.js";
import { Scoreboard } from "../../scripts/match/scoreboard.js";
import { fixture } from "../support/files.js";

test("Elo and its interval come from pairs of games", () => {
  const { elo, margin } = estimateElo([...Array(50).fill(1), ...Array(50).fill(0.5)]);
  expect([Math.round(elo), Math.round(margin)]).toEqual([191, 46]);
});

test("results are counted from either colour, and forfeits are kept", () => {
  const scoreboard = new Scoreboard("us");
  const lines = [
    "2 (them vs us): 0-1 {White loses on time}",
    "1 (us vs them): 1/2-1/2 {Draw by stalemate}",
    "3 (us vs them): 0-1 {Black mates}",
  ];
  for (const line of lines) scoreboard.read(`Finished game ${line}`);
  expect(scoreboard.summary()[0]).toContain("3 games, +1 =1 -1");
  expect(scoreboard.forfeits).toHaveLength(1);
});

test("a network file stands for this build with that network", () => {
  const network = fixture("network-v1.nnue");
  const args = cutechessArguments([parsePlayer(`${network},name=small,Threads=2,ponder`)], {
    games: 4,
    tc: "1+0",
    hash: 8,
    sprt: "0,10",
  });
  expect(args).toEqual(
    expect.arrayContaining([
      "name=small",
      `option.EvalFile=${network}`,
      "option.Threads=2",
      "ponder",
      "elo1=10",
    ]),
  );
});

test("a missing cutechess-cli is explained", async () => {
  vi.stubEnv("CUTECHESS_CLI", "/no/such/program");
  await expect(playMatch([], {})).rejects.toThrow("set CUTECHESS_CLI");
});

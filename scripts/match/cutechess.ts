import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { findProgram } from "../programs.js";
import type { Player } from "./player.js";
import { Scoreboard } from "./scoreboard.js";

export interface MatchOptions {
  /** Against each opponent; rounded up to whole pairs. */
  games: number;
  /** Seconds, as `base+increment`. */
  tc: string;
  /** Nodes a move, in place of a clock. */
  nodes?: number;
  hash: number;
  concurrency: number;
  openings?: string;
  chess960?: boolean;
  /** `elo0,elo1`. */
  sprt?: string;
  /** End games that both engines agree are decided. */
  adjudicate?: boolean;
  pgn?: string;
  seed?: number;
}

const ADJUDICATION =
  "-resign movecount=3 score=500 twosided=true -draw movenumber=36 movecount=6 score=8";

function playerArguments({
  name,
  command: [program, ...args],
  options,
  ponders,
}: Player): string[] {
  return [
    "-engine",
    `name=${name}`,
    `cmd=${program}`,
    ...args.map((arg) => `arg=${arg}`),
    ...Object.entries(options).map(([option, value]) => `option.${option}=${value}`),
    ...(ponders ? ["ponder"] : []),
  ];
}

export function cutechessArguments(players: Player[], match: MatchOptions): string[] {
  const named = players.map((player) => ({
    ...player,
    options: { Hash: match.hash, ...player.options },
  }));
  const limit = match.nodes ? ["tc=inf", `nodes=${match.nodes}`] : [`tc=${match.tc}`];
  const args = [...named.flatMap(playerArguments), "-each", "proto=uci", ...limit];
  args.push("-tournament", "gauntlet", "-games", "2", "-repeat", "-recover");
  args.push(
    "-rounds",
    String(Math.ceil(match.games / 2)),
    "-concurrency",
    String(match.concurrency),
  );
  if (match.openings) {
    const format = match.openings.endsWith(".pgn") ? "pgn" : "epd";
    args.push("-openings", `file=${match.openings}`, `format=${format}`, "order=random");
  }
  if (match.chess960) args.push("-variant", "fischerandom");
  if (match.sprt) {
    const [elo0, elo1] = match.sprt.split(",");
    args.push("-sprt", `elo0=${elo0}`, `elo1=${elo1}`, "alpha=0.05", "beta=0.05");
  }
  if (match.adjudicate) args.push(...ADJUDICATION.split(" "));
  if (match.pgn) args.push("-pgnout", match.pgn);
  if (match.seed !== undefined) args.push("-srand", String(match.seed));
  return args;
}

/** Plays the first player against each of the others. `onLine` hears all that cutechess-cli says. */
export async function playMatch(
  players: Player[],
  match: MatchOptions,
  onLine: (line: string, scoreboard: Scoreboard, isResult: boolean) => void = () => {},
): Promise<Scoreboard> {
  const cutechess = findProgram("cutechess-cli", "CUTECHESS_CLI");
  if (!cutechess) {
    throw new Error(
      "cutechess-cli was not found. Install Cute Chess, then put it on PATH or set CUTECHESS_CLI to its path.",
    );
  }
  const scoreboard = new Scoreboard(players[0].name);
  const child = spawn(cutechess, cutechessArguments(players, match), {
    stdio: ["ignore", "pipe", "inherit"],
  });
  createInterface(child.stdout).on("line", (line) =>
    onLine(line, scoreboard, scoreboard.read(line)),
  );
  const [code] = await once(child, "close");
  if (code !== 0 || scoreboard.games.length === 0)
    throw new Error("cutechess-cli did not finish the match");
  return scoreboard;
}

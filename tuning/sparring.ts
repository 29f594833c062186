// Two engines that stay alive from game to game. A tuning game takes less time than starting an
// engine and warming it up, which cutechess-cli would do for every new set of values.
import { Engine } from "../src/engine/engine.js";
import type { Score } from "../src/engine/types.js";
import { Chess } from "../src/library/chess.js";
import { GameClock, type TimeControl } from "./game-clock.js";
import type { Values } from "./spsa-step.js";

/** A thread answers far sooner than a GUI does, and the default overhead would eat a short increment. */
const OPTIONS = { hash: 2, moveOverhead: 2 };
const MATE_CENTIPAWNS = 10_000;
/** A game is decided once both sides have seen one of them this far ahead, for this many plies. */
const DECISIVE = { centipawns: 300, plies: 4 };
/** From ply `after`, it is drawn once both have seen it this level. */
const LEVEL = { centipawns: 12, plies: 10, after: 40 };

/** White's result from its scores at each ply: 1, 0 or -1, or undefined while the game is open. */
export function adjudicate(scores: number[]): number | undefined {
  const latest = scores.slice(-DECISIVE.plies);
  const leader = Math.sign(latest[0]);
  const isDecided = latest.every((score) => score * leader >= DECISIVE.centipawns);
  if (latest.length === DECISIVE.plies && isDecided) return leader;
  const isLevel = scores.slice(-LEVEL.plies).every((score) => Math.abs(score) <= LEVEL.centipawns);
  return scores.length >= LEVEL.after && isLevel ? 0 : undefined;
}

const centipawnsOf = ({ type, value }: Score): number =>
  type === "cp" ? value : Math.sign(value) * MATE_CENTIPAWNS;

export class Sparring {
  private readonly engines = [new Engine(OPTIONS), new Engine(OPTIONS)];

  /** `pace` is a time control, or the nodes for each move. */
  constructor(private readonly pace: TimeControl | number) {}

  /** Plays an opening with both colours. Returns how many more games `first` won than it lost. */
  async playPair(fen: string, first: Values, second: Values): Promise<number> {
    const [a, b] = this.engines;
    await Promise.all([a.tune(first), b.tune(second)]);
    return (await this.playGame(fen, a, b)) - (await this.playGame(fen, b, a));
  }

  async close(): Promise<void> {
    await Promise.all(this.engines.map((engine) => engine.close()));
  }

  private async playGame(fen: string, white: Engine, black: Engine): Promise<number> {
    const chess = new Chess(fen);
    const scores: number[] = [];
    const moves: string[] = [];
    const { pace } = this;
    const clock = typeof pace === "number" ? undefined : new GameClock(pace);
    const nodes = typeof pace === "number" ? pace : undefined;
    for (const engine of this.engines) await Promise.all([engine.newGame(), engine.ready()]);
    for (;;) {
      const outcome = chess.outcome({ claimDraw: true });
      if (outcome) return outcome.winner ? signOf(outcome.winner) : 0;
      const engine = chess.turn === "white" ? white : black;
      const started = performance.now();
      const limits = { nodes, clock: clock?.read(chess.turn) };
      const { bestMove, lines } = await engine.analyze({ fen, moves, ...limits });
      if (clock?.press(chess.turn, performance.now() - started) === false)
        return -signOf(chess.turn);
      scores.push(centipawnsOf(lines[0].score) * signOf(chess.turn));
      const result = adjudicate(scores);
      if (result !== undefined) return result;
      moves.push(chess.play(bestMove as string).uci);
    }
  }
}

const signOf = (color: string): number => (color === "white" ? 1 : -1);

import { estimateElo, formatElo } from "./elo.js";

interface Game {
  number: number;
  opponent: string;
  score: number;
}

const FINISHED = /^Finished game (\d+) \((.+) vs (.+)\): (1-0|0-1|1\/2-1\/2) \{(.*)\}/;
const FORFEIT = /on time|timeout|illegal|disconnect|stall/i;
const WHITE_SCORES: Record<string, number> = { "1-0": 1, "1/2-1/2": 0.5, "0-1": 0 };

/** One player's results, read from what cutechess-cli prints. */
export class Scoreboard {
  readonly games: Game[] = [];
  readonly forfeits: string[] = [];

  constructor(private readonly player: string) {}

  /** Returns whether the line was the result of a game. */
  read(line: string): boolean {
    const match = FINISHED.exec(line);
    if (!match) return false;
    const [, number, white, black, result, reason] = match;
    const isWhite = white === this.player;
    const score = isWhite ? WHITE_SCORES[result] : 1 - WHITE_SCORES[result];
    this.games.push({ number: Number(number), opponent: isWhite ? black : white, score });
    if (FORFEIT.test(reason)) this.forfeits.push(line);
    return true;
  }

  summary(): string[] {
    const opponents = [...new Set(this.games.map((game) => game.opponent))];
    return opponents.map((opponent) => {
      const games = this.games.filter((game) => game.opponent === opponent);
      const [wins, draws, losses] = [1, 0.5, 0].map(
        (score) => games.filter((game) => game.score === score).length,
      );
      const elo = formatElo(estimateElo(pairScores(games)));
      return `${this.player} against ${opponent}: ${games.length} games, +${wins} =${draws} -${losses}, ${elo}`;
    });
  }
}

/** Games 1 and 2 share an opening, as do 3 and 4. A game still waiting for its twin is left out. */
function pairScores(games: Game[]): number[] {
  const byNumber = new Map(games.map((game) => [game.number, game.score]));
  return games.flatMap(({ number, score }) => {
    const twin = byNumber.get(number + 1);
    return number % 2 === 1 && twin !== undefined ? [(score + twin) / 2] : [];
  });
}

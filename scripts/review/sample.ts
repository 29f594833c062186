import type { Game } from "../../src/game/tree.js";

const MIN_PLIES = 30;
const MAX_PLIES = 64;

const rating = ({ headers }: Game): number =>
  (Number(headers.get("WhiteElo")) + Number(headers.get("BlackElo"))) / 2 || 0;

/**
 * Games of mixed strength: those of ordinary length are ranked by their players' mean rating and cut
 * into `count` equal bands. Each band gives the game that stands `offset` places into it.
 */
export function sampleGames(games: Game[], count: number, offset: number): Game[] {
  const ranked = games
    .filter((game) => {
      const plies = [...game.mainline()].length;
      return plies >= MIN_PLIES && plies <= MAX_PLIES;
    })
    .sort((a, b) => rating(a) - rating(b));
  if (ranked.length <= count) return ranked;
  const band = ranked.length / count;
  if (offset + 1 > band) throw new Error(`A band holds only ${Math.floor(band)} games.`);
  return Array.from({ length: count }, (_, index) => ranked[Math.floor(index * band) + offset]);
}

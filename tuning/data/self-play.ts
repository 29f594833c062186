// A game by our own search, whose trees give the positions that the network will be asked about.
import { occurrences } from "../../src/board/draws.js";
import { NO_MOVE } from "../../src/board/move.js";
import type { Setup } from "../../src/board/setup.js";
import { hasPawns, NOT_KNOWN, pawnlessScore } from "../../src/eval/endgames.js";
import { position } from "../../src/search/thread.js";
import type { Random } from "../random.js";
import { type Family, MAX_FAMILY_SIZE } from "./format.js";
import { isQuiet } from "./quiet.js";
import { casualMove, randomMoveNear, think } from "./student.js";

export interface Style {
  /** The search of each move deepens until it has used this many. */
  nodes: number;
  /** About how many positions are kept from each search. */
  leaves: number;
  /** Casual moves between searches, on average. They spread the labels over more games. */
  skip: number;
}

const MAX_PLIES = 200;
/** A game that has gone this long with no capture or pawn move only repeats itself. */
const MAX_SHUFFLING_PLIES = 16;
/** Up to this many casual moves come first, so that games from one opening differ. */
const MAX_CASUAL_OPENING_PLIES = 4;
/** The share of games in which a lead is pressed home, so that the network sees wins converted. */
const FREE_GAME_SHARE = 0.15;

// In the search's units.
const RESIGN_SCORE = 1200;
const FREE_RESIGN_SCORE = 3600;
/** Short searches soon make a game lopsided, so a side that leads by more than this eases off. */
const leadLimit = (ply: number): number => 260 + ply * 3;

/** Returns a family for each search, with its members' scores still to be filled in. */
export function playGame(start: Setup, { nodes, leaves, skip }: Style, random: Random): Family[] {
  position.load(start);
  const isFree = random.chance(FREE_GAME_SHARE);
  let casualPlies = random.below(MAX_CASUAL_OPENING_PLIES + 1);
  const gap = Math.ceil(nodes / leaves);
  const families: Family[] = [];
  for (let ply = 0; ply < MAX_PLIES && isGoingSomewhere(); ply++) {
    if (casualPlies-- > 0) {
      const move = casualMove(random);
      if (move === NO_MOVE) break;
      position.make(move);
      continue;
    }
    const family: Family = { root: position.squares.slice(), members: [] };
    const keep = collectorFor(family);
    keep();
    const { move, score } = think(nodes, gap, random, keep);
    if (family.members.length > 0) families.push(family);
    if (move === NO_MOVE || Math.abs(score) > (isFree ? FREE_RESIGN_SCORE : RESIGN_SCORE)) break;

    const easesOff = !isFree && score > leadLimit(ply);
    position.make(easesOff ? randomMoveNear(score >> 1, random) : move);
    casualPlies = random.below(2 * skip + 1);
  }
  return families;
}

/** The engine scores some pawnless endings by rule, and never asks its network about them. */
const isForNetwork = (): boolean => hasPawns(position) || pawnlessScore(position) === NOT_KNOWN;

const isGoingSomewhere = (): boolean =>
  position.state.reversiblePlies < MAX_SHUFFLING_PLIES &&
  occurrences(position) < 2 &&
  isForNetwork();

/** Returns a function that adds the position on the board to `family`, if it is new and quiet. */
function collectorFor({ members }: Family): () => void {
  const keys: number[] = [];
  return () => {
    const { keyLo } = position.state;
    if (keys.length === MAX_FAMILY_SIZE || keys.includes(keyLo)) return;
    if (!isQuiet(position) || !isForNetwork()) return;
    keys.push(keyLo);
    members.push({ board: position.squares.slice(), turn: position.turn, score: 0 });
  };
}

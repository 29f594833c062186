// A game by our own search, whose trees give the positions that the network will be asked about.
import { occurrences } from "../../src/board/draws.js";
import { NO_MOVE } from "../../src/board/move.js";
import type { Setup } from "../../src/board/setup.js";
import { hasPawns, NOT_KNOWN, pawnlessScore } from "../../src/eval/endgames.js";
import { position } from "../../src/search/thread.js";
import type { Random } from "../random.js";
import { type Family, MAX_FAMILY_SIZE } from "./format.js";
import { isQuiet } from "./quiet.js";
import { casualMove, think } from "./student.js";

export interface Style {
  /** The search of each move deepens until it has used this many. */
  nodes: number;
  /** About how many positions are kept from each search. */
  leaves: number;
  /** Casual moves between searches, on average. They spread the labels over more games. */
  skip: number;
  /** The percentage of games in which a lead is pressed home, so that wins are seen converted. */
  free: number;
  /** The largest lead that any other game allows, in the teacher's centipawns. */
  lead: number;
}

/** Taken back or not. */
const MAX_MOVES = 240;
/** A game that has gone this long with no capture or pawn move only repeats itself. */
const MAX_SHUFFLING_PLIES = 16;
/** Up to this many casual moves come first, so that games from one opening differ. */
const MAX_CASUAL_OPENING_PLIES = 4;

/** In the teacher's centipawns. */
const FREE_RESIGN_SCORE = 1200;
/** Each game draws its own share of `lead`, so that the labels have no edge at one score. */
const LEAD_SHARES = [1 / 4, 3 / 8, 1 / 2, 3 / 4, 1];
const MAX_TAKE_BACKS = 16;

/**
 * Hands each search's family to `label`, which fills in its members' scores. Short searches soon
 * make a game lopsided, so the moves that lead there are taken back. The teacher is the judge of
 * that, which keeps the games on the draws and the compensation that the student misjudges.
 */
export function playGame(
  start: Setup,
  { nodes, leaves, skip, free, lead }: Style,
  random: Random,
  label: (family: Family) => void,
  searchesLeft = MAX_MOVES,
): void {
  position.load(start);
  const isFree = random.chance(free / 100);
  const leadLimit = isFree ? FREE_RESIGN_SCORE : lead * random.pick(LEAD_SHARES);
  const gap = Math.ceil(nodes / leaves);
  const levelPlies: number[] = [];
  let takeBacksLeft = isFree ? 0 : MAX_TAKE_BACKS;
  let casualPlies = random.below(MAX_CASUAL_OPENING_PLIES + 1);

  for (let moves = 0, ply = 0; moves < MAX_MOVES && isGoingSomewhere(); moves++) {
    const isCasual = casualPlies-- > 0 || !isQuiet(position);
    let move = NO_MOVE;
    if (isCasual) move = casualMove(random);
    else {
      const family: Family = { root: position.squares.slice(), members: [] };
      move = think(nodes, gap, random, collectorFor(family));
      label(family);
      if (--searchesLeft === 0) return;
      const [root] = family.members;
      if (Math.abs(root.score) <= leadLimit) levelPlies.push(ply);
      else {
        const levelPly = levelPlies.pop();
        if (levelPly === undefined || takeBacksLeft-- === 0) return;
        for (; ply > levelPly; ply--) position.unmake();
        move = casualMove(random);
      }
      casualPlies = random.below(2 * skip + 1);
    }
    if (move === NO_MOVE) return;
    position.make(move);
    ply++;
  }
}

/** The engine scores some pawnless endings by rule, and never asks its network about them. */
const isForNetwork = (): boolean => hasPawns(position) || pawnlessScore(position) === NOT_KNOWN;

const isGoingSomewhere = (): boolean =>
  position.state.reversiblePlies < MAX_SHUFFLING_PLIES &&
  occurrences(position) < 2 &&
  isForNetwork();

/** Adds the root to `family`. The function returned adds any later position that is new and quiet. */
function collectorFor({ members }: Family): () => void {
  const keys: number[] = [];
  const keep = () => {
    const { keyLo } = position.state;
    if (keys.length === MAX_FAMILY_SIZE || keys.includes(keyLo)) return;
    if (!isQuiet(position) || !isForNetwork()) return;
    keys.push(keyLo);
    members.push({ board: position.squares.slice(), turn: position.turn, score: 0 });
  };
  keep();
  return keep;
}

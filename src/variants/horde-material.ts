// Whether what is left of the horde could ever mate. With no king to help, a few pieces mate only in
// a corner, where Black's own men must block the flight squares without being able to parry.
import { BISHOP, colorOf, EMPTY, KING, pieceLetter, roleOf, WHITE } from "../board/piece.js";
import { fileOf, rankOf } from "../board/square.js";

/**
 * A side's men other than the king, a letter each. A bishop is S on the colour of the horde's first
 * bishop and O on the other.
 */
type Army = string;

const count = (army: Army, letters: string): number =>
  [...army].filter((man) => letters.includes(man)).length;

/** Whether `army` has a different man for each group of letters. Groups are equal or disjoint. */
const supplies = (army: Army, ...groups: string[]): boolean =>
  groups.every((group) => count(army, group) >= groups.filter((other) => other === group).length);

const queenMates = (blockers: Army) =>
  supplies(blockers, "PR") || count(blockers, "S") > 1 || count(blockers, "O") > 1;

/** A smothered mate takes three blockers, of which at most one can be a bishop of each colour. */
function knightMates(blockers: Army): boolean {
  const usable =
    count(blockers, "PNRQ") + Math.min(count(blockers, "S"), 1) + Math.min(count(blockers, "O"), 1);
  const hasHarmlessPair =
    supplies(blockers, "PN", "PN") ||
    supplies(blockers, "PN", "RSO") ||
    supplies(blockers, "R", "SO");
  return usable >= 3 && hasHarmlessPair;
}

/** By the horde's men in alphabetical order. Any horde that is not listed can mate unaided. */
const NEEDS: Record<Army, (blockers: Army) => boolean> = {
  "": () => false,
  Q: queenMates,
  N: knightMates,
  P: (blockers) => queenMates(blockers) || knightMates(blockers),
  R: (blockers) =>
    supplies(blockers, "P", "P") || supplies(blockers, "P", "NR") || supplies(blockers, "N", "R"),
  S: (blockers) => supplies(blockers, "PO", "PO"),
  SS: (blockers) => supplies(blockers, "PNO", "PNO"),
  OS: (blockers) => supplies(blockers, "PSO") || supplies(blockers, "N", "RQ"),
  NN: (blockers) => supplies(blockers, "PNSO"),
  NS: (blockers) => supplies(blockers, "PO") || supplies(blockers, "NRQ", "NRQ"),
  RS: (blockers) => supplies(blockers, "PNORQ"),
  NSS: (blockers) => blockers !== "",
};

export function canHordeMate(board: Uint8Array): boolean {
  const shadeOf = (square: number) => (fileOf(square) + rankOf(square)) & 1;
  const hordeShade = shadeOf(board.indexOf(BISHOP));
  const armies: [string[], string[]] = [[], []];
  board.forEach((piece, square) => {
    const role = roleOf(piece);
    if (piece === EMPTY || role === KING) return;
    armies[colorOf(piece)].push(
      role !== BISHOP ? pieceLetter(role) : shadeOf(square) === hordeShade ? "S" : "O",
    );
  });
  // A third bishop on one colour adds nothing.
  const horde = armies[WHITE].sort().join("").replace(/S{3,}/, "SS");
  return NEEDS[horde]?.(armies[1].join("")) ?? true;
}

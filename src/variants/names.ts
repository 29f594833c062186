import { ChessError } from "../board/errors.js";
import type { Variant } from "../board/position.js";

const STANDARD_BOARD = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR";

interface Description {
  /** As Lichess writes it in a PGN's Variant tag. */
  title: string;
  startFen: string;
  /** Other programs' names, as `plainName` leaves them. */
  aliases: string[];
}

const describe = (
  title: string,
  aliases: string[] = [],
  startFen = `${STANDARD_BOARD} w KQkq - 0 1`,
): Description => ({
  title,
  aliases,
  startFen,
});

/** Chess from a shuffled set-up, but a king on the d-file castles two squares, unlike in Chess960. */
const WILD_CASTLING = ["wild/0", "wild/1", "wildcastle"];

export const VARIANT_DESCRIPTIONS: Record<Variant, Description> = {
  chess: describe("Standard", [
    ...["standard", "normal", "regular", "classical", "classic", "orthodox"],
    ...["fromposition", "setup", "thematic", "odds", "handicap"],
    ...["960", "fischerandom", "fischerrandom", "fischer", "frc", "dfrc", "freestyle"],
    ...["doublefischerrandom", "shuffle", "nocastle", ...WILD_CASTLING],
    // The servers FICS and ICC name other set-ups by number, and plain chess by its speed.
    ...["wild/fr", "wild/2", "wild/3", "wild/4", "wild/5", "wild/8", "wild/8a", "wild/22"],
    ...["lightning", "bullet", "blitz", "rapid", "untimed"],
  ]),
  antichess: describe(
    "Antichess",
    ["anti", "giveaway", "suicide", "losing", "wild/26"],
    `${STANDARD_BOARD} w - - 0 1`,
  ),
  atomic: describe("Atomic", ["wild/27"]),
  crazyhouse: describe("Crazyhouse", ["zh", "wild/23"], `${STANDARD_BOARD}[] w KQkq - 0 1`),
  horde: describe(
    "Horde",
    [],
    "rnbqkbnr/pppppppp/8/1PP2PP1/PPPPPPPP/PPPPPPPP/PPPPPPPP/PPPPPPPP w kq - 0 1",
  ),
  kingofthehill: describe("King of the Hill", ["koth"]),
  racingkings: describe("Racing Kings", [], "8/8/8/8/8/8/krbnNBRK/qrbnNBRQ w - - 0 1"),
  "3check": describe(
    "Three-check",
    ["threecheck", "threechecks", "3checks", "wild/25"],
    `${STANDARD_BOARD} w KQkq - 3+3 0 1`,
  ),
};

export const VARIANTS: readonly Variant[] = Object.freeze(
  Object.keys(VARIANT_DESCRIPTIONS) as Variant[],
);

/** In lower case, with no spaces and without the word "chess". */
const plainName = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s_-]|chess/g, "")
    .replace(/^wild(?=\d|fr)/, "wild/") || "chess";

export const castlesWild = (name: string): boolean => WILD_CASTLING.includes(plainName(name));

/** Reads a variant's name however it is spaced or capitalised. Chess960 is `chess`. */
export function parseVariant(name: string): Variant {
  const plain = plainName(name);
  const variant = VARIANTS.find(
    (key) => key === plain || VARIANT_DESCRIPTIONS[key].aliases.includes(plain),
  );
  if (!variant) throw new ChessError("unknown-variant", `Unknown variant: ${name}`);
  return variant;
}

/** For the parts that would otherwise judge a variant as if it were standard chess. */
export function requireStandard(name: string): void {
  const variant = parseVariant(name);
  if (variant === "chess") return;
  const { title } = VARIANT_DESCRIPTIONS[variant];
  throw new ChessError(
    "unsupported-variant",
    `The engine plays standard chess and Chess960, not ${title}`,
  );
}

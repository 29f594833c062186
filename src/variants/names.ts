import { ChessError } from "../board/errors.js";
import type { Variant } from "../board/position.js";

const STANDARD_BOARD = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR";

interface Description {
  /** As Lichess writes it in a PGN's Variant tag. */
  title: string;
  startFen: string;
  /** Other programs' names, in lower case with only letters and digits. */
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

export const VARIANT_DESCRIPTIONS: Record<Variant, Description> = {
  chess: describe("Standard", [
    "standard",
    "normal",
    "classical",
    "fromposition",
    "chess960",
    "960",
    "fischerandom",
    "fischerrandom",
    "frc",
  ]),
  antichess: describe("Antichess", [], `${STANDARD_BOARD} w - - 0 1`),
  atomic: describe("Atomic"),
  crazyhouse: describe("Crazyhouse", ["zh"], `${STANDARD_BOARD}[] w KQkq - 0 1`),
  horde: describe(
    "Horde",
    [],
    "rnbqkbnr/pppppppp/8/1PP2PP1/PPPPPPPP/PPPPPPPP/PPPPPPPP/PPPPPPPP w kq - 0 1",
  ),
  kingofthehill: describe("King of the Hill", ["koth"]),
  racingkings: describe("Racing Kings", [], "8/8/8/8/8/8/krbnNBRK/qrbnNBRQ w - - 0 1"),
  "3check": describe("Three-check", ["threecheck"], `${STANDARD_BOARD} w KQkq - 3+3 0 1`),
};

export const VARIANTS: readonly Variant[] = Object.freeze(
  Object.keys(VARIANT_DESCRIPTIONS) as Variant[],
);

/** Reads a variant's name however it is spaced or capitalised. Chess960 is `chess`. */
export function parseVariant(name: string): Variant {
  const plain = name.toLowerCase().replace(/[\s_-]/g, "") || "chess";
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

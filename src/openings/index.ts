// `tabiya/openings`. It stands apart so that only the apps that want the names carry them, and it
// imports nothing of the library but types, so that they do not carry that twice.
import list from "#openings";
import type { Game } from "../game/tree.js";
import type { Chess } from "../library/chess.js";

export interface Opening {
  /** From A00 to E99. */
  eco: string;
  /** Such as "Sicilian Defense: Najdorf Variation". */
  name: string;
}

let openings: Map<string, Opening> | undefined;

function readList(): Map<string, Opening> {
  const rows = list.split("\n").map((row) => row.split("\t"));
  return new Map(rows.map(([epd, eco, name]) => [epd, Object.freeze({ eco, name })]));
}

/** The name of this very position, if it has one. */
export function openingAt(position: Chess | string): Opening | undefined {
  if (typeof position !== "string")
    return position.variant === "chess" ? openingAt(position.fen()) : undefined;
  openings ??= readList();
  const [board, turn, castling, enPassant] = position.trim().split(/\s+/);
  const key = `${board} ${turn} ${castling}`;
  // Some programs write an en passant square that nothing can take.
  return openings.get(`${key} ${enPassant}`) ?? openings.get(`${key} -`);
}

/** The last named position of the main line, by whatever order of moves it came about. */
export function openingOf(game: Game): Opening | undefined {
  const chess = game.start();
  let opening = openingAt(chess);
  for (const { san } of game.mainline()) {
    chess.play(san as string);
    opening = openingAt(chess) ?? opening;
  }
  return opening;
}

/** Sets the `ECO` and `Opening` tags. One that already says something stays. */
export function nameOpening(game: Game): void {
  const opening = openingOf(game);
  if (!opening) return;
  for (const [tag, value] of Object.entries({ ECO: opening.eco, Opening: opening.name })) {
    if (["", "?"].includes(game.headers.get(tag) ?? "")) game.headers.set(tag, value);
  }
}

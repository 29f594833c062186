// Telling a position from a game, in text that a user has copied from anywhere.

const STARTS_AS_BOARD = /^[\w~]+\/[\w~]+\//;
const LABEL = /^FEN\s*[:=]?\s*/i;
const QUOTED = /^["'`“](.*)["'`”]$/;
/** As sites share a position: the address ends with it, and has `_` or `%20` for a space. */
const LINK = /^https?:\/\/\S*?[/=]((?:[1-8pnbrqk]{1,8}\/){7}[^?&#/]+)(?:[?&#]\S*)?$/i;
const EPD = /^(\S+ [wb] \S+ \S+) +[a-z]/i;

/** The FEN that the text is meant as, sound or not. Undefined if it may be PGN. */
export function fenIn(text: string): string | undefined {
  const bare = text.trim().replace(LABEL, "").replace(QUOTED, "$1");
  const linked = LINK.exec(bare.replace(/%2F/gi, "/"))?.[1].replace(/%20|\+/g, " ");
  if (!linked && /^https?:\S+$/.test(bare))
    throw new Error("The page fetches nothing from other sites. Copy the game's PGN from there.");
  const fen = (linked ?? bare).replaceAll("_", " ");
  if (!STARTS_AS_BOARD.test(fen)) return undefined;
  const [first, second] = fen.split(/\s*\n\s*/, 2);
  if (second === undefined) return EPD.exec(first)?.[1] ?? first;
  if (STARTS_AS_BOARD.test(second))
    throw new Error("This is a list of positions. Paste one at a time.");
  return undefined;
}

// The arguments of `go` and `setoption`.
import { ChessError } from "../board/errors.js";

export const invalidCommand = (message: string) => new ChessError("invalid-command", message);

export const words = (text: string): string[] => text.split(/\s+/).filter((word) => word !== "");

const GO_NUMBERS = [
  "depth",
  "nodes",
  "movetime",
  "mate",
  "wtime",
  "btime",
  "winc",
  "binc",
  "movestogo",
  "perft",
] as const;

type GoNumber = (typeof GO_NUMBERS)[number];

export interface GoCommand extends Partial<Record<GoNumber, number>> {
  infinite: boolean;
  ponder: boolean;
  searchmoves: string[];
  /** What was not understood. The rest is still obeyed, so that the GUI gets its move. */
  complaints: string[];
}

const isGoNumber = (word: string): word is GoNumber =>
  (GO_NUMBERS as readonly string[]).includes(word);

export function parseGo(args: string): GoCommand {
  const go: GoCommand = { infinite: false, ponder: false, searchmoves: [], complaints: [] };
  const queue = words(args).reverse();
  let isListingMoves = false;
  for (let word = queue.pop(); word !== undefined; word = queue.pop()) {
    if (word === "infinite" || word === "ponder") go[word] = true;
    else if (word === "searchmoves") isListingMoves = true;
    else if (isGoNumber(word)) {
      if (Number.isFinite(Number(queue.at(-1)))) go[word] = Math.trunc(Number(queue.pop()));
      else go.complaints.push(`go ${word} needs a number`);
    } else if (isListingMoves) go.searchmoves.push(word);
    else go.complaints.push(`Unknown go argument: ${word}`);
  }
  return go;
}

/** Whether a search has a limit of its own to end it. */
export function hasLimit(go: GoCommand): boolean {
  const limits = [go.depth, go.nodes, go.movetime, go.mate, go.wtime, go.btime];
  return !go.infinite && limits.some((limit) => limit !== undefined);
}

/** The value is kept whole, spaces and all, since it may be a path. */
export function parseSetOption(args: string): { name: string; value: string } {
  const match = /(?:^|\s)name\s+(.+)$/is.exec(args);
  if (!match) throw invalidCommand('setoption needs "name"');
  const separator = /\svalue(?:\s|$)/i.exec(match[1]);
  const name = match[1].slice(0, separator?.index);
  const value = separator ? match[1].slice(separator.index + separator[0].length) : "";
  return { name: words(name).join(" "), value: value.trim() };
}

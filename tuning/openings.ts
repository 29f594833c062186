import { readInput } from "../src/cli/input.js";
import { MAX_EPD_LENGTH } from "../src/notation/epd.js";
import { splitLines } from "../src/notation/lines.js";

/** The positions of an EPD or FEN file, without operations or counters. */
export async function readOpenings(path: string): Promise<string[]> {
  const openings: string[] = [];
  for await (const { text } of splitLines(readInput(path), MAX_EPD_LENGTH)) {
    openings.push(text.split(/[\s;]+/, 4).join(" "));
  }
  if (openings.length === 0) throw new Error(`There are no openings in ${path}`);
  return openings;
}

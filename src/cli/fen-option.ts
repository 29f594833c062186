import { trimPadding } from "../notation/epd.js";
import { readLines } from "./input.js";
import { hadFaults } from "./report.js";

const MAX_LINE_BYTES = 4096;

/** The value of `--fen`, where `-` means the first line of standard input. */
export async function readFenOption(fen: string | undefined): Promise<string | undefined> {
  if (fen !== "-") return fen;
  for await (const { text } of readLines("-", MAX_LINE_BYTES)) {
    if (hadFaults()) break;
    return trimPadding(text);
  }
  throw new Error("There is no FEN on standard input");
}

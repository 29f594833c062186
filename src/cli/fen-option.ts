import { splitLines } from "../notation/lines.js";

const MAX_LINE_BYTES = 4096;

/** The value of `--fen`, where `-` means the first line of standard input. */
export async function readFenOption(fen: string | undefined): Promise<string | undefined> {
  if (fen !== "-") return fen;
  for await (const { text } of splitLines(process.stdin, MAX_LINE_BYTES)) return text;
  throw new Error("There is no FEN on standard input");
}

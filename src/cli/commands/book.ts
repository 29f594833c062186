import { existsSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { ChessError } from "../../board/errors.js";
import { Book } from "../../book/book.js";
import { BookBuilder } from "../../book/book-builder.js";
import { ENTRY_BYTES } from "../../book/entry.js";
import { openBook } from "../../book/open-book.js";
import { Chess } from "../../library/chess.js";
import { readFenOption } from "../fen-option.js";
import { cannotRead, readGames, type TextOptions } from "../input.js";
import { writeOutput } from "../output/output.js";
import { cannotWrite, isAnInput } from "../output/target.js";
import { note, reportFault, showProgress } from "../report.js";

const PGN_NAME = /\.pgn(\.(gz|zst|bz2|xz|zip))?$/i;

export function make(
  paths: string[],
  { out, encoding, maxPly }: TextOptions & { out: string; maxPly?: number },
): Promise<void> {
  // `--out *.pgn` names the first of them as the output.
  if (PGN_NAME.test(out) && existsSync(out) && !isAnInput(out, paths))
    throw cannotWrite(out, "it is a PGN file. Give the book another name, such as book.bin");
  return writeOutput({ out, inputs: paths }, async ({ write, onStop }) => {
    const builder = new BookBuilder();
    onStop(() => [[builder.toBytes()]]);
    let games = 0;
    for (const path of paths) {
      for await (const game of readGames(path, { encoding })) {
        try {
          builder.addGame(game, { maxPly });
          showProgress(`${++games} games`);
        } catch (error) {
          if (!(error instanceof ChessError)) throw error;
          const [white, black] = ["White", "Black"].map((side) => game.headers.get(side));
          reportFault(path, `${white} – ${black} is left out: ${error.message}`);
        }
      }
    }
    const bytes = builder.toBytes();
    if (bytes.length === 0) throw new Error("The games gave no book moves");
    onStop(() => []);
    await write(bytes);
    note(`${bytes.length / ENTRY_BYTES} entries from ${games} games`);
  });
}

export async function probe(path: string, { fen }: { fen?: string }): Promise<void> {
  if (path === "-" && fen === "-")
    throw new Error("The book and the FEN cannot both be on standard input");
  const chess = new Chess(await readFenOption(fen));
  const book = path === "-" ? await readPipedBook() : openBook(path);
  const moves = book.moves(chess);
  book.close();
  const total = moves.reduce((sum, { weight }) => sum + weight, 0);
  const rows = moves.map(({ move, weight }) => {
    const share = `${((100 * weight) / total).toFixed(1)}%`;
    return `${chess.san(move).padEnd(7)} ${move.uci.padEnd(5)} ${String(weight).padStart(5)} ${share.padStart(6)}\n`;
  });
  await writeOutput({ inputs: [path] }, ({ write }) => write(rows.join("")));
  if (moves.length === 0) note("The position is not in the book");
}

/** As strict as `openBook`, or anything of the right length would pass for a book with no moves. */
async function readPipedBook(): Promise<Book> {
  const book = Book.fromBytes(await buffer(process.stdin));
  if (book.size === 0) throw cannotRead("-", "it is empty");
  let previous = 0n;
  for (const { key } of book) {
    if (key < previous)
      throw cannotRead("-", "it is not a Polyglot book: its keys are out of order");
    previous = key;
  }
  return book;
}

import { buffer } from "node:stream/consumers";
import { ChessError } from "../../board/errors.js";
import { Book } from "../../book/book.js";
import { BookBuilder } from "../../book/book-builder.js";
import { ENTRY_BYTES } from "../../book/entry.js";
import { openBook } from "../../book/open-book.js";
import { Chess } from "../../library/chess.js";
import { readFenOption } from "../fen-option.js";
import { readGames } from "../input.js";
import { writeOutput } from "../output/output.js";
import { note, print, reportFault, showProgress } from "../report.js";

export function make(
  paths: string[],
  { out, maxPly }: { out: string; maxPly?: number },
): Promise<void> {
  return writeOutput({ out, inputs: paths }, async ({ write, onStop }) => {
    const builder = new BookBuilder();
    onStop(() => [[builder.toBytes()]]);
    let games = 0;
    for (const path of paths) {
      for await (const game of readGames(path)) {
        try {
          builder.addGame(game, { maxPly });
          showProgress(`${++games} games`);
        } catch (error) {
          if (!(error instanceof ChessError)) throw error;
          reportFault(path, error.message);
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
  const book = path === "-" ? Book.fromBytes(await buffer(process.stdin)) : openBook(path);
  const moves = book.moves(chess);
  book.close();
  const total = moves.reduce((sum, { weight }) => sum + weight, 0);
  for (const { move, weight } of moves) {
    const share = `${((100 * weight) / total).toFixed(1)}%`;
    await print(
      `${chess.san(move).padEnd(7)} ${move.uci.padEnd(5)} ${String(weight).padStart(5)} ${share.padStart(6)}\n`,
    );
  }
  if (moves.length === 0) note("The position is not in the book");
}

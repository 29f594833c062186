import { type Command, Option } from "commander";
import { RANGES } from "../../engine/options.js";
import { wholeNumber } from "../arguments.js";
import { FEN_HELP, load, OUT_HELP, withEncodingOption } from "./common.js";

export function addPgn(program: Command): void {
  withEncodingOption(program.command("pgn"))
    .description("check games and print them in export format")
    .argument("<file>", "a PGN file, or - for standard input")
    .option("--out <file>", OUT_HELP)
    .option("--width <n>", "the longest line; 0 for no limit", wholeNumber(0))
    .option("--no-headers", "leave out the tags")
    .option("--no-comments", "leave out comments and glyphs")
    .option("--no-variations", "leave out side lines")
    .action(load("pgn"));
}

export function addBook(program: Command): void {
  const book = program.command("book").description("make and read Polyglot opening books");
  withEncodingOption(book.command("make"))
    .description("make a book from games")
    .argument("<pgn...>", "PGN files, or - for standard input")
    .requiredOption("--out <file>", "the book to write")
    .option("--max-ply <n>", "take only this many plies from each game", wholeNumber(1))
    .action(load("book", "make"));
  book
    .command("probe")
    .description("list a position's book moves and their weights")
    .argument("<file>", "a Polyglot book, or - for standard input")
    .option("--fen <fen>", FEN_HELP)
    .action(load("book", "probe"));
}

export function addPlay(program: Command): void {
  program
    .command("play")
    .description("play a game in the terminal")
    .addOption(
      new Option("--color <color>", "your side; asked if left out").choices([
        "white",
        "black",
        "random",
      ]),
    )
    .option(
      "--level <n>",
      "0 for a beginner to 20 for full strength; asked if left out",
      wholeNumber(...RANGES.skill),
    )
    .option("--fen <fen>", "start from this position")
    .option("--movetime <ms>", "the engine's most time for a move", wholeNumber(1), 1000)
    .action(load("play"));
}

import type { Game } from "../game/tree.js";
import { Draft, type Origin } from "./draft.js";
import { PgnError, type Problem } from "./error.js";
import { type Chunk, PgnInput } from "./input.js";
import { MAX_UNPACKED_BYTES } from "./limits.js";
import { headersOnly, Referee } from "./referee.js";
import type { Piece } from "./splitter.js";

/** Whole text or bytes, or chunks of either, such as a file stream. Bytes may be gzip. */
export type PgnSource = Chunk | Iterable<Chunk> | AsyncIterable<Chunk>;

export interface PgnReadOptions {
  /** What bytes are written in, such as `windows-1251`. Without it: UTF-8, UTF-16 or Windows-1252. */
  encoding?: string;
  /** Hears of each bad game, and reading goes on. Without it, the first bad game throws. */
  onError?: (error: PgnError) => void;
  /** Hears of each guess that was made and of what was passed over, before the game that it is in. */
  onWarning?: (warning: PgnError) => void;
}

export interface PgnIndexEntry {
  /** In bytes, after any unpacking. Reading from here gives this game first. */
  offset: number;
  headers: Map<string, string>;
}

/** A game of the input, good or bad, and where it is. A bad one has only its headers. */
export interface SurveyedGame extends Origin {
  game: Game;
  error?: PgnError;
}

const toError = ({ code, reason, line, token }: Problem, game: number) =>
  new PgnError(code, reason, { game, line, token });

const byLine = (a: Problem, b: Problem) => a.line - b.line;

/** What the readers differ in. */
interface Reading<T> {
  checksMoves: boolean;
  /** What to give for a game, if anything. */
  pick(found: SurveyedGame): T | undefined;
}

/** Makes the function that turns pieces of the input into results, and tells of their warnings. */
function resolver<T>({ checksMoves, pick }: Reading<T>, { onWarning }: PgnReadOptions) {
  const referee = new Referee();
  return (piece: Piece): T | undefined => {
    if (!(piece instanceof Draft)) return void onWarning?.(toError(piece, piece.game));
    const game = checksMoves ? referee.judge(piece) : headersOnly(piece);
    for (const warning of piece.warnings.sort(byLine)) onWarning?.(toError(warning, piece.number));
    const { offset, start, line } = piece.origin;
    return pick({
      offset,
      start,
      line,
      game,
      error: piece.error && toError(piece.error, piece.number),
    });
  };
}

/** Picks from the good games, and reports the bad. */
function fromGood<T>({ onError }: PgnReadOptions, pick: (found: SurveyedGame) => T) {
  return (found: SurveyedGame): T | undefined => {
    if (!found.error) return pick(found);
    if (!onError) throw found.error;
    return void onError(found.error);
  };
}

const goodGames = (options: PgnReadOptions): Reading<Game> => ({
  checksMoves: true,
  pick: fromGood(options, ({ game }) => game),
});

async function* batches(source: PgnSource, input: PgnInput): AsyncGenerator<Iterable<Piece>> {
  const isWhole =
    typeof source === "string" || ArrayBuffer.isView(source) || source instanceof ArrayBuffer;
  for await (const chunk of isWhole ? [source] : source) {
    yield input.write(chunk);
    if (input.hasFailed) return;
  }
  yield input.end();
}

async function* stream<T>(
  source: PgnSource,
  options: PgnReadOptions,
  reading: Reading<T>,
): AsyncGenerator<T> {
  const resolve = resolver(reading, options);
  for await (const pieces of batches(source, new PgnInput(options.encoding))) {
    for (const piece of pieces) {
      const result = resolve(piece);
      if (result !== undefined) yield result;
    }
  }
}

/** Reads every game of a text at once, checking every move. */
export function parsePgn(source: Chunk, options: PgnReadOptions = {}): Game[] {
  const input = new PgnInput(options.encoding, MAX_UNPACKED_BYTES);
  const resolve = resolver(goodGames(options), options);
  const games = [input.write(source), input.end()].flatMap((pieces) => Array.from(pieces, resolve));
  return games.filter((game) => game !== undefined);
}

/** Reads games one at a time, in the same memory whatever the size of the source. */
export function readPgn(source: PgnSource, options: PgnReadOptions = {}): AsyncGenerator<Game> {
  return stream(source, options, goodGames(options));
}

/** Finds each game's offset and headers without checking its moves. */
export function scanPgn(
  source: PgnSource,
  options: PgnReadOptions = {},
): AsyncGenerator<PgnIndexEntry> {
  const pick = fromGood(options, ({ offset, game }) => ({ offset, headers: game.headers }));
  return stream(source, options, { checksMoves: false, pick });
}

/** Gives every game, good or bad. The bytes from its `start` to the next game's are that game alone. */
export function surveyPgn(
  source: PgnSource,
  options: Omit<PgnReadOptions, "onError"> = {},
): AsyncGenerator<SurveyedGame> {
  return stream(source, options, { checksMoves: true, pick: (found) => found });
}

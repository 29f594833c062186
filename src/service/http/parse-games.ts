// From a PGN to one review for each of its games.
import { setImmediate as breathe } from "node:timers/promises";
import { ChessError, messageOf } from "../../board/errors.js";
import type { Game } from "../../game/tree.js";
import { Unpacker } from "../../notation/compressed.js";
import { checkEncoding } from "../../notation/text.js";
import { surveyPgn } from "../../pgn/reader.js";
import { makePgn } from "../../pgn/writer.js";
import { requireStandard } from "../../variants/names.js";
import { reviewTerms, type Terms } from "../queue/terms.js";
import { MAX_BATCH_BYTES, MAX_GAMES, REVIEW_SECONDS } from "./batch-schemas.js";
import { FieldErrors, HttpError } from "./errors.js";
import { MAX_FAULTS } from "./parse-job.js";
import { MAX_MOVES, MAX_SECONDS } from "./schemas.js";

export interface ReviewSettings {
  time_limit?: number;
  depth_limit?: number | null;
  reuse?: boolean;
  encoding?: string;
}

export interface ParsedBatch {
  terms: Terms[];
  /** What the PGN reader had to guess or pass over. */
  warnings?: string[];
}

const MAX_WARNINGS = 100;

export async function parseGames(
  pgn: string | Uint8Array,
  settings: ReviewSettings,
): Promise<ParsedBatch> {
  const { encoding } = settings;
  const terms: Terms[] = [];
  const warnings: string[] = [];
  const faults: string[] = [];
  const onWarning = ({ message }: Error) =>
    warnings.length < MAX_WARNINGS && warnings.push(message);
  let count = 0;
  try {
    if (encoding !== undefined) checkEncoding(encoding);
    const source = typeof pgn === "string" ? pgn : unpacked(pgn);
    for await (const { game, error, line } of surveyPgn(source, { encoding, onWarning })) {
      if (++count > MAX_GAMES) throw new HttpError(413, `A batch may have ${MAX_GAMES} games`);
      try {
        if (error) faults.push(error.message);
        else terms.push(termsOfGame(game, settings));
      } catch (refusal) {
        faults.push(`Game ${count}, line ${line}: ${messageOf(refusal)}`);
      }
      if (faults.length === MAX_FAULTS) break;
      await breathe();
    }
  } catch (error) {
    if (!(error instanceof ChessError)) throw error;
    faults.push(error.message);
  }
  if (count + faults.length === 0) faults.push("There is no game in it");
  if (faults.length > 0) throw new FieldErrors({ pgn: faults });
  return { terms, warnings };
}

/** The reader would unpack gzip too, but to any size. */
function unpacked(bytes: Uint8Array): Uint8Array {
  const unpacker = new Unpacker();
  const parts: Uint8Array[] = [];
  let size = 0;
  for (const source of [unpacker.write(bytes), unpacker.end()]) {
    for (const part of source) {
      size += part.length;
      if (size > MAX_BATCH_BYTES)
        throw new HttpError(413, `A PGN may unpack to ${MAX_BATCH_BYTES} bytes`);
      parts.push(part);
    }
  }
  const plain = Buffer.concat(parts);
  if (plain[0] === 0x1f && plain[1] === 0x8b)
    throw new FieldErrors({ pgn: ["It is compressed twice"] });
  return plain;
}

function termsOfGame(game: Game, settings: ReviewSettings): Terms {
  const positions = [...game.mainline()].length + 1;
  if (positions > 1) requireStandard(game.variant);
  if (positions > MAX_MOVES + 1) throw new Error(`A game may have ${MAX_MOVES} moves`);
  const longest = MAX_SECONDS / positions;
  const { depth_limit = null, reuse = true } = settings;
  const { time_limit = depth_limit === null ? REVIEW_SECONDS : longest } = settings;
  if (time_limit > longest)
    throw new Error(`Its ${positions} positions would take over ${MAX_SECONDS} seconds`);
  // PostgreSQL's text cannot hold a NUL.
  const pgn = makePgn(game).replaceAll("\0", "\uFFFD");
  return reviewTerms({ pgn, time_limit, depth_limit }, positions, reuse);
}

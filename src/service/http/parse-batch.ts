// From a batch's request to its jobs, or to what is wrong with it. One bad part refuses the whole.
import { setImmediate as breathe } from "node:timers/promises";
import type { FastifyRequest } from "fastify";
import type { Terms } from "../queue/terms.js";
import { gamesBody, pgnQuery, positionsBody } from "./batch-schemas.js";
import { FieldErrors } from "./errors.js";
import { type ParsedBatch, parseGames, type ReviewSettings } from "./parse-games.js";
import { faultsByField, MAX_FAULTS, parseJob } from "./parse-job.js";
import { queryOf } from "./requests.js";
import { analyzeBody, MAX_MOVES } from "./schemas.js";

/** Other requests get a turn this often. */
const POSITIONS_PER_BREATH = 50;

type Fields = Record<string, unknown>;

export async function parseBatch(request: FastifyRequest): Promise<ParsedBatch> {
  const { body } = request;
  if (body instanceof Uint8Array) {
    const { encoding, wait: _, ...settings } = queryOf(request);
    const typed = { ...readValues(settings), encoding };
    return parseGames(body, checked<ReviewSettings>(request, pgnQuery, typed));
  }
  if (isObject(body) && "pgn" in body) {
    const { pgn, ...settings } = checked<ReviewSettings & { pgn: string }>(
      request,
      gamesBody,
      body,
    );
    return parseGames(pgn, settings);
  }
  const { positions, ...shared } = checked<{ positions: unknown[] }>(request, positionsBody, body);
  return { terms: await parsePositions(request, positions, shared) };
}

const isObject = (value: unknown): value is Fields => value?.constructor === Object;

function checked<T>(request: FastifyRequest, schema: Fields, value: unknown): T {
  const validate = request.compileValidationSchema(schema);
  if (validate(value)) return value as T;
  throw new FieldErrors(Object.fromEntries(faultsByField(validate.errors ?? [])));
}

/** A query has only text, where a body has numbers and booleans. */
function readValues(query: Fields): Fields {
  const read = (text: string) =>
    text === "true" || text === "false" ? text === "true" : Number(text);
  return Object.fromEntries(
    Object.entries(query).map(([name, text]) => [name, read(String(text))]),
  );
}

async function parsePositions(
  request: FastifyRequest,
  positions: unknown[],
  shared: Fields,
): Promise<Terms[]> {
  const validate = request.compileValidationSchema(analyzeBody);
  const terms: Terms[] = [];
  const faults: [string, string[]][] = [];
  for (const [index, position] of positions.entries()) {
    const job: Fields = { ...shared, ...(isObject(position) ? position : { fen: position }) };
    // The validator would list the faults of every item, however many too many there are.
    if (Array.isArray(job.moves)) job.moves = job.moves.slice(0, MAX_MOVES + 1);
    try {
      terms.push(parseJob(job, validate(job) ? [] : (validate.errors ?? [])));
    } catch (error) {
      if (!(error instanceof FieldErrors)) throw error;
      for (const [field, messages] of Object.entries(error.byField))
        faults.push([`positions[${index}].${field}`, messages]);
      if (faults.length >= MAX_FAULTS) break;
    }
    if (index % POSITIONS_PER_BREATH === 0) await breathe();
  }
  if (faults.length > 0) throw new FieldErrors(Object.fromEntries(faults));
  return terms;
}

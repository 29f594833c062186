// The JSON schemas of the batch routes.
import {
  analyzeBody,
  byId,
  eventStream,
  fieldErrors,
  id,
  jobFields,
  keyReused,
  object,
  queueFull,
  refusal,
  senderHeaders,
  status,
  strings,
  unavailable,
  unknownId,
  wait,
} from "./schemas.js";

export const MAX_POSITIONS = 10_000;
export const MAX_GAMES = 1000;
export const MAX_BATCH_BYTES = 8 << 20;
export const REVIEW_SECONDS = 0.3;
export const PGN_TYPES = ["application/x-chess-pgn", "application/vnd.chess-pgn"];

const { fen: _, moves: __, ...sharedFields } = analyzeBody.properties;

const closed = (required: string[], properties: object) => ({
  type: "object",
  required,
  additionalProperties: false,
  properties,
});

export const positionsBody = closed(["positions"], {
  positions: {
    type: "array",
    minItems: 1,
    maxItems: MAX_POSITIONS,
    items: { description: "A FEN, or a body for POST /analyze, whose fields override these" },
  },
  ...sharedFields,
});

const reviewFields = {
  time_limit: {
    type: "number",
    minimum: 0.01,
    maximum: 60,
    description: `Seconds for a position, on average: ${REVIEW_SECONDS}, unless depth_limit is given`,
  },
  depth_limit: sharedFields.depth_limit,
  reuse: sharedFields.reuse,
};

export const gamesBody = closed(["pgn"], { pgn: { type: "string" }, ...reviewFields });

export const pgnQuery = closed([], {
  ...reviewFields,
  encoding: { type: "string", description: "Such as windows-1251" },
});

const count = { type: "integer" };
const progress = {
  id,
  status,
  total: count,
  pending: count,
  done: count,
  failed: count,
  cancelled: count,
};
const results = { type: "array", items: object("A job, in the order given", { id, ...jobFields }) };
const stored = {
  ...progress,
  jobs: strings("The jobs' ids, in the order given"),
  warnings: strings("What the PGN reader had to guess or pass over"),
  results,
};
const pgnText = { schema: { description: "PGN" } };
const faults = { 404: unknownId, 503: unavailable };
const batchStatus = object("Pending while any job is, and done only if all are", progress);

/** Only for the OpenAPI document: `parseBatch` checks a body by the one schema that fits it. */
export const batchBody = {
  content: {
    "application/json": { schema: { anyOf: [positionsBody, gamesBody] } },
    [PGN_TYPES[0]]: pgnText,
  },
};

export const batchSchemas = {
  submit: {
    summary: "Queue many positions, or review the games of a PGN: all or none",
    description: "A PGN that is sent as the body, plain or gzipped, has its settings in the query.",
    headers: senderHeaders,
    querystring: object("", { wait, ...pgnQuery.properties }),
    response: {
      200: object("The batch is stored; with wait, it is done, and has its results", stored),
      202: object("The wait ended first: poll the id", stored),
      400: fieldErrors,
      409: object("The batch ended during the wait, but not all of it is done", stored),
      413: refusal("The batch is too large"),
      422: keyReused,
      429: queueFull,
      503: unavailable,
    },
  },
  read: {
    summary: "Fetch a batch's progress",
    querystring: byId,
    response: { 200: batchStatus, ...faults },
  },
  cancel: {
    summary: "Cancel the jobs of a batch that have not ended",
    querystring: byId,
    response: { 200: batchStatus, ...faults },
  },
  events: {
    summary: "Follow a batch's progress by server-sent events",
    querystring: byId,
    response: { 200: eventStream, ...faults },
  },
  results: {
    summary: "Fetch the jobs of a batch, with the results so far",
    querystring: object("", { ...byId.properties, offset: count, limit: count }),
    response: { 200: object("The jobs", { ...progress, results }), 400: fieldErrors, ...faults },
  },
  pgn: {
    summary: "Fetch the reviewed games as one PGN",
    querystring: byId,
    response: {
      200: { description: "The games", content: { [PGN_TYPES[0]]: pgnText } },
      409: refusal("The batch is not done, or is not of games"),
      ...faults,
    },
  },
};

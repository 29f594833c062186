// JSON schemas. They check requests, shape answers, and make up the OpenAPI document.

export const MAX_MOVES = 6000;
export const MAX_SECONDS = 3600;

/** Faults that a schema finds are handed to the route, which words them as the API promises. */
export const described = (schema: object) => ({ schema, attachValidation: true });

const depth = { type: "integer", minimum: 5, maximum: 50, nullable: true } as const;

export const analyzeBody = {
  type: "object",
  required: ["fen"],
  additionalProperties: false,
  properties: {
    fen: { type: "string", description: "A legal position, in FEN, X-FEN or Shredder-FEN" },
    num_moves_to_return: { type: "integer", minimum: 1, maximum: 10, default: 1 },
    time_limit: {
      type: "number",
      minimum: 0.1,
      maximum: MAX_SECONDS,
      default: 60,
      description: "Seconds",
    },
    depth_limit: depth,
    depth_limt: { ...depth, description: "Another spelling of depth_limit" },
    moves: {
      type: "array",
      items: { type: "string" },
      maxItems: MAX_MOVES,
      default: [],
      description: "Played from fen, as coordinates or SAN, so that repetitions count",
    },
    chess960: { type: "boolean", default: false, description: "Write castling as king takes rook" },
    variant: { type: "string", description: "Only standard chess and Chess960 are analysed" },
    reuse: {
      type: "boolean",
      default: true,
      description: "Let a stored result, or another job's search, answer it",
    },
  },
} as const;

export const object = (description: string, properties: Record<string, object>) => ({
  type: "object",
  description,
  properties,
});
export const strings = (description: string) => ({
  type: "array",
  items: { type: "string" },
  description,
});

const lines = {
  type: "array",
  items: object("A line, best first. Scores and chances are from White's side.", {
    centipawn_score: { type: "integer", nullable: true },
    mate_score: {
      type: "integer",
      nullable: true,
      description: "Moves to mate; negative if Black mates",
    },
    pv: strings("UCI coordinates"),
    san: strings("The same moves in SAN"),
    depth: { type: "integer" },
    winning_chance: {
      type: "number",
      description: "White's expected share of the point, from 0 to 1",
    },
    outcome: {
      type: "string",
      enum: ["checkmate", "stalemate"],
      description: "Only in a finished game",
    },
    tablebase: { type: "boolean", description: "Only on a win or loss that the tables prove" },
  }),
};

export const id = { type: "string", format: "uuid" };
export const status = { type: "string", enum: ["pending", "done", "failed", "cancelled"] };
const error = { type: "string" };
export const refusal = (description: string) => object(description, { error });

export const jobFields = {
  status,
  result: lines,
  review: { ...object("A game's review, as the library gives it", {}), additionalProperties: true },
  pgn: { type: "string", description: "The game, with the review written into it" },
  error,
};
const jobStatus = object("The state of the job", jobFields);
export const byId = object("", {
  id: { type: "string", description: "As the submission gave it" },
});
export const unknownId = refusal("The id is unknown or malformed");
export const unavailable = refusal("The database is unavailable: try again after Retry-After");
export const queueFull = refusal("The queue is full: try again after Retry-After");
export const keyReused = refusal("The Idempotency-Key was used for another request");
export const fieldErrors = {
  type: "object",
  description: "Messages by field",
  additionalProperties: strings(""),
};
const text = (description: string, type: string) => ({
  description,
  content: { [type]: { schema: { type: "string" } } },
});
export const eventStream = text("The stream", "text/event-stream");

export const wait = {
  type: "string",
  description:
    "Answer with the analysis. Empty, true or 1 waits to the end; another number is the most seconds to wait.",
};
export const senderHeaders = object("", {
  "Idempotency-Key": { type: "string", description: "A retry with the same key makes nothing new" },
  "X-Client-Id": { type: "string", description: "Who takes turns. Without it, the address does" },
});

export const jobSchemas = {
  analyze: {
    summary: "Queue a position for analysis",
    body: analyzeBody,
    headers: senderHeaders,
    querystring: object("", { wait }),
    response: {
      200: object("The job is stored; with wait, it is done", { id, analysis: lines }),
      202: object("The wait ended first: poll the id", { id, status }),
      400: fieldErrors,
      409: object("The job failed or was cancelled during the wait", { id, status, error }),
      413: refusal("The body is too large"),
      422: keyReused,
      429: queueFull,
      503: unavailable,
    },
  },
  read: {
    summary: "Fetch a job",
    querystring: byId,
    response: { 200: jobStatus, 404: unknownId, 503: unavailable },
  },
  cancel: {
    summary: "Cancel a job, unless it has ended",
    querystring: byId,
    response: { 200: jobStatus, 404: unknownId, 503: unavailable },
  },
  events: {
    summary: "Follow a job by server-sent events",
    description:
      "Each event's data is a job's state, with progress while it is pending. The stream ends with the job.",
    querystring: byId,
    response: { 200: eventStream, 404: unknownId },
  },
};

export const operatorSchemas = {
  queue: {
    summary: "Count the open jobs",
    response: {
      200: object("The figures", {
        queued: { type: "integer" },
        running: { type: "integer" },
        oldest_queued_seconds: { type: "number", nullable: true },
        limit: { type: "integer" },
      }),
      503: unavailable,
    },
  },
  metrics: {
    summary: "The whole service's metrics, for Prometheus",
    response: { 200: text("The metrics", "text/plain"), 503: unavailable },
  },
  health: {
    summary: "Whether the database answers",
    security: [],
    response: {
      200: object("It does", { status: { type: "string", enum: ["ok"] } }),
      503: unavailable,
    },
  },
};

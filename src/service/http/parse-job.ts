// From a request's body to a job, or to messages by field in the words that Cerberus uses.
import type { FastifySchemaValidationError } from "fastify";
import { messageOf } from "../../board/errors.js";
import { Chess } from "../../library/chess.js";
import { resolveMove } from "../../library/move.js";
import { Setup } from "../../library/setup.js";
import { makeUciMove } from "../../notation/uci-move.js";
import { requireStandard } from "../../variants/names.js";
import type { AnalysisJob } from "../api-types.js";
import { positionTerms, type Terms } from "../queue/terms.js";
import { FieldErrors } from "./errors.js";

type SchemaFault = Pick<FastifySchemaValidationError, "keyword" | "params" | "instancePath">;
type Body = AnalysisJob & { reuse: boolean; variant?: string; depth_limt?: number | null };

export const MAX_FAULTS = 20;
const CHESS960_NAME = /960|fischer|frc|freestyle|wild.?(fr|22)/i;

function describe({ keyword, params, instancePath }: SchemaFault): [string, string] {
  const field = instancePath.split("/")[1] ?? "body";
  if (keyword === "required") return [String(params.missingProperty), "required field"];
  if (keyword === "additionalProperties")
    return [String(params.additionalProperty), "unknown field"];
  if (keyword === "minimum") return [field, `min value is ${params.limit}`];
  if (keyword === "maximum") return [field, `max value is ${params.limit}`];
  if (keyword === "minItems") return [field, `min length is ${params.limit}`];
  if (keyword === "maxItems") return [field, `max length is ${params.limit}`];
  return [field, `must be of ${params.type} type`];
}

export const faultsByField = (schemaFaults: SchemaFault[]): Map<string, string[]> =>
  new Map(
    schemaFaults
      .slice(0, MAX_FAULTS)
      .map(describe)
      .map(([field, message]) => [field, [message]]),
  );

export function parseJob(input: unknown, schemaFaults: SchemaFault[]): Terms {
  const faults = faultsByField(schemaFaults);
  const body = input as Body;
  const check = <T>(field: keyof Body, read: () => T, ...heading: string[]): T | undefined => {
    try {
      return faults.has("body") || faults.has(field) ? undefined : read();
    } catch (error) {
      faults.set(field, [...heading, messageOf(error).replace(/^Invalid FEN: /, "")]);
      return undefined;
    }
  };
  check("variant", () => requireStandard(body.variant ?? "chess"));
  const chess = check("fen", () => readPosition(body.fen), "Invalid FEN");
  const fen = chess?.fen({ shredder: true });
  const moves = chess && check("moves", () => body.moves.map((move) => play(chess, move)));
  if (faults.size > 0 || !fen || !moves) throw new FieldErrors(Object.fromEntries(faults));

  const { num_moves_to_return, time_limit, depth_limit = body.depth_limt } = body;
  const chess960 = body.chess960 || CHESS960_NAME.test(body.variant ?? "");
  const request = { fen, moves, chess960, num_moves_to_return, time_limit, depth_limit };
  return positionTerms(request, chess, body.reuse);
}

function readPosition(fen: string): Chess {
  const setup = new Setup(fen);
  const problems = setup.status();
  if (problems.length > 0) throw new Error(problems.map(({ message }) => message).join("; "));
  return new Chess(setup);
}

function play({ position }: Chess, text: string): string {
  const move = resolveMove(position, text);
  if (!position.isLegal(move))
    throw new Error("A null move cannot be analysed: send the position after it");
  position.make(move);
  return makeUciMove(move, true);
}

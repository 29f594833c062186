import type { FastifyInstance, FastifyRequest } from "fastify";
import type { BatchStatus } from "../api-types.js";
import { batchJobIds, batchResults, batchStatus } from "../queue/batches.js";
import { followBatch } from "../queue/follow.js";
import { batchBody, batchSchemas, MAX_BATCH_BYTES, PGN_TYPES } from "./batch-schemas.js";
import { HttpError } from "./errors.js";
import { CODE_AFTER_WAIT, sendEvents } from "./events.js";
import type { Backend } from "./job-routes.js";
import { parseBatch } from "./parse-batch.js";
import { countOf, idOf, notFound, senderOf, waitOf } from "./requests.js";
import { described } from "./schemas.js";

export function addBatchRoutes(app: FastifyInstance, backend: Backend, maxQueue: number): void {
  const { queue, intake, connections } = backend;
  const { database } = queue;

  async function read(request: FastifyRequest): Promise<{ id: string } & BatchStatus> {
    const id = idOf(request, "batch");
    const status = await batchStatus(database, id);
    if (!status) throw notFound("batch");
    return { id, ...status };
  }

  app.addContentTypeParser(PGN_TYPES, { parseAs: "buffer" }, (_, bytes, done) => done(null, bytes));

  const submission = {
    ...described(batchSchemas.submit),
    bodyLimit: MAX_BATCH_BYTES,
    config: {
      swaggerTransform: () => ({
        url: "/batch",
        schema: { ...batchSchemas.submit, body: batchBody },
      }),
    },
  };
  app.post("/batch", submission, async (request, reply) => {
    const seconds = waitOf(request);
    const sender = senderOf(request);
    const { terms, warnings } = await parseBatch(request);
    if (terms.length > maxQueue)
      throw new HttpError(
        413,
        `The batch has ${terms.length} jobs, and the queue holds ${maxQueue}`,
      );
    const id = await intake.submitBatch(terms, sender);
    const stored = { id, jobs: await batchJobIds(database, id), warnings };
    if (seconds === 0) return stored;
    let batch: Pick<BatchStatus, "status"> = { status: "pending" };
    for await (batch of followBatch(queue, id, connections.hold(reply, seconds)));
    const results = batch.status === "pending" ? undefined : await batchResults(database, id);
    return reply.code(CODE_AFTER_WAIT[batch.status]).send({ ...stored, ...batch, results });
  });

  app.get("/batch", described(batchSchemas.read), read);

  app.delete("/batch", described(batchSchemas.cancel), async (request) => {
    await queue.cancel(await batchJobIds(database, idOf(request, "batch")));
    return read(request);
  });

  app.get("/batch/events", described(batchSchemas.events), async (request, reply) => {
    const { id } = await read(request);
    return sendEvents(reply, followBatch(queue, id, connections.hold(reply)));
  });

  app.get("/batch/results", described(batchSchemas.results), async (request) => {
    const page = { offset: countOf(request, "offset"), limit: countOf(request, "limit") };
    const batch = await read(request);
    return { ...batch, results: await batchResults(database, batch.id, page) };
  });

  app.get("/batch/pgn", described(batchSchemas.pgn), async (request, reply) => {
    const { id, status, done, total } = await read(request);
    if (status !== "done")
      throw new HttpError(409, `The batch is ${status}, with ${done} of ${total} jobs done`);
    const games = (await batchResults(database, id)).flatMap((job) =>
      "pgn" in job ? job.pgn : [],
    );
    if (games.length === 0) throw new HttpError(409, "The batch is of positions, not of games");
    return reply.type(`${PGN_TYPES[0]}; charset=utf-8`).send(games.join("\n"));
  });
}

import type { FastifyInstance, FastifyRequest } from "fastify";
import type { JobStatus } from "../api-types.js";
import { followJob } from "../queue/follow.js";
import type { Intake } from "../queue/intake.js";
import type { Queue } from "../queue/queue.js";
import type { Connections } from "./connections.js";
import { CODE_AFTER_WAIT, sendEvents } from "./events.js";
import { parseJob } from "./parse-job.js";
import { idOf, notFound, senderOf, waitOf } from "./requests.js";
import { described, jobSchemas } from "./schemas.js";

export interface Backend {
  queue: Queue;
  intake: Intake;
  connections: Connections;
}

export function addJobRoutes(app: FastifyInstance, { queue, intake, connections }: Backend): void {
  const jobId = (request: FastifyRequest) => idOf(request, "analysis");

  async function read(request: FastifyRequest): Promise<JobStatus> {
    const job = await queue.read(jobId(request));
    if (!job) throw notFound("analysis");
    return job;
  }

  app.post("/analyze", described(jobSchemas.analyze), async (request, reply) => {
    const seconds = waitOf(request);
    const terms = parseJob(request.body, request.validationError?.validation ?? []);
    const id = await intake.submit(terms, senderOf(request));
    if (seconds === 0) return { id };
    const signal = connections.hold(reply, seconds);
    let job = { status: "pending" } as JobStatus;
    for await (job of followJob(queue, id, signal, { withProgress: false }));
    if ("result" in job) return { id, analysis: job.result };
    return reply.code(CODE_AFTER_WAIT[job.status]).send({ id, ...job });
  });

  app.get("/analysis", described(jobSchemas.read), read);

  app.delete("/analysis", described(jobSchemas.cancel), async (request) => {
    await queue.cancel([jobId(request)]);
    return read(request);
  });

  app.get("/analysis/events", described(jobSchemas.events), async (request, reply) => {
    await read(request);
    const signal = connections.hold(reply);
    return sendEvents(reply, followJob(queue, jobId(request), signal, { withProgress: true }));
  });
}

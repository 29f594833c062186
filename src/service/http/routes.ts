import { Readable } from "node:stream";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { JobEvent } from "../api-types.js";
import { follow } from "../follow.js";
import { Intake } from "../intake.js";
import type { Queue } from "../queue.js";
import { HttpError } from "./errors.js";
import { parseJob, parseWait } from "./parse-job.js";
import { routeSchemas } from "./schemas.js";

const UUID = /^([0-9a-f]{8})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{4})-?([0-9a-f]{12})$/;

const unknownJob = () => new HttpError(404, "There is no analysis with that id");

function idOf(request: FastifyRequest): string {
  const { id } = request.query as { id?: unknown };
  const match = UUID.exec(String(id).toLowerCase());
  if (!match) throw unknownJob();
  return match.slice(1).join("-");
}

async function* serverSentEvents(events: AsyncIterable<JobEvent>): AsyncGenerator<string> {
  let last = "";
  for await (const event of events) {
    const data = JSON.stringify(event);
    // With no news, a comment keeps proxies from closing the stream.
    yield data === last ? ":\n\n" : `data: ${data}\n\n`;
    last = data;
  }
}

export function addApiRoutes(app: FastifyInstance, queue: Queue, maxQueue: number): void {
  const intake = new Intake(queue, maxQueue);
  const held = new Set<AbortController>();
  app.addHook("preClose", async () => {
    for (const controller of held) controller.abort();
  });

  /** Aborts when the client leaves or the service stops. */
  function hold(reply: FastifyReply): AbortController {
    const controller = new AbortController();
    held.add(controller);
    // Otherwise the connection would outlive its answer, and hold up a shutdown.
    reply.header("connection", "close").raw.once("close", () => {
      held.delete(controller);
      controller.abort();
    });
    return controller;
  }

  async function read(request: FastifyRequest): Promise<JobEvent> {
    const job = await queue.read(idOf(request));
    if (!job) throw unknownJob();
    return job;
  }

  async function answerWhenDone(
    id: string,
    seconds: number,
    reply: FastifyReply,
  ): Promise<FastifyReply> {
    const controller = hold(reply);
    const timer = setTimeout(() => controller.abort(), seconds * 1000);
    let job: JobEvent = { status: "pending" };
    try {
      for await (job of follow(queue, id, controller.signal));
    } finally {
      clearTimeout(timer);
    }
    if (job.status === "done") return reply.send({ id, analysis: job.result });
    return reply.code(job.status === "pending" ? 202 : 409).send({ id, ...job });
  }

  // Faults that the schemas find are handed to the routes, which word them as the API promises.
  const route = (name: keyof typeof routeSchemas) => ({
    schema: routeSchemas[name],
    attachValidation: true,
  });

  app.post("/analyze", route("analyze"), async (request, reply) => {
    const seconds = parseWait((request.query as { wait?: unknown }).wait);
    const id = await intake.submit(
      parseJob(request.body, request.validationError?.validation ?? []),
    );
    return seconds > 0 ? answerWhenDone(id, seconds, reply) : { id };
  });

  app.get("/analysis", route("read"), read);

  app.delete("/analysis", route("cancel"), async (request) => {
    await queue.cancel(idOf(request));
    return read(request);
  });

  app.get("/analysis/events", route("events"), async (request, reply) => {
    await read(request);
    const events = follow(queue, idOf(request), hold(reply).signal);
    reply.type("text/event-stream").header("x-accel-buffering", "no");
    return reply.send(Readable.from(serverSentEvents(events)));
  });

  app.get("/queue", route("queue"), async () => ({ ...(await queue.figures()), limit: maxQueue }));
}

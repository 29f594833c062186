import { Readable } from "node:stream";
import type { FastifyReply } from "fastify";

async function* serverSentEvents(states: AsyncIterable<object>): AsyncGenerator<string> {
  let last = "";
  for await (const state of states) {
    const data = JSON.stringify(state);
    // With no news, a comment keeps proxies from closing the stream.
    yield data === last ? ":\n\n" : `data: ${data}\n\n`;
    last = data;
  }
}

export const sendEvents = (reply: FastifyReply, states: AsyncIterable<object>): FastifyReply =>
  reply
    .type("text/event-stream")
    .header("x-accel-buffering", "no")
    .send(Readable.from(serverSentEvents(states)));

/** The status of an answer that was waited for. */
export const CODE_AFTER_WAIT = { done: 200, pending: 202, failed: 409, cancelled: 409 };

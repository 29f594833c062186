import type { FastifyInstance, FastifyReply } from "fastify";
import { Alarm } from "../alarm.js";

/** How long a shutdown waits for the requests in hand. A connection with none gets no time at all. */
const GRACE_MS = 1500;

/** The requests in hand, some of which are held open until a job ends. */
export class Connections {
  private readonly held = new Set<AbortController>();
  private readonly drained = new Alarm();
  private inHand = 0;
  private isClosing = false;

  /** The app must have `forceCloseConnections`, which cuts whatever is left after the grace. */
  constructor(app: FastifyInstance) {
    app.addHook("onRequest", (_, reply, next) => {
      this.inHand++;
      reply.raw.once("close", () => {
        if (--this.inHand === 0 && this.isClosing) this.drained.ring();
      });
      next();
    });
    app.addHook("preClose", async () => {
      this.isClosing = true;
      for (const controller of this.held) controller.abort();
      if (this.inHand > 0) await this.drained.sleep(GRACE_MS, new AbortController().signal);
    });
  }

  /** Aborts when the client leaves or the service stops, and after `seconds` if they are given. */
  hold(reply: FastifyReply, seconds?: number): AbortSignal {
    if (this.isClosing || reply.raw.destroyed) return AbortSignal.abort();
    const controller = new AbortController();
    const timer = seconds && setTimeout(() => controller.abort(), seconds * 1000);
    this.held.add(controller);
    reply.raw.once("close", () => {
      clearTimeout(timer);
      this.held.delete(controller);
      controller.abort();
    });
    return controller.signal;
  }
}

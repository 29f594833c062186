// Threads that run the tool's own bundle again, and answer one order at a time.
import { once } from "node:events";
import { parentPort, Worker, workerData } from "node:worker_threads";

export type Hand<Order, Report> = (order: Order) => Promise<Report>;

/** Runs `work` with a function for each thread, and ends the threads however it ends. */
export async function withCrew<Order, Report>(
  plan: unknown,
  size: number,
  work: (hands: Hand<Order, Report>[]) => Promise<unknown>,
): Promise<void> {
  const workers = Array.from(
    { length: size },
    (_, thread) => new Worker(new URL(import.meta.url), { workerData: { plan, thread } }),
  );
  const hands = workers.map((worker) => async (order: Order) => {
    worker.postMessage(order);
    const [report] = await once(worker, "message");
    return report;
  });
  try {
    await work(hands);
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

/** The other end: in each thread, `create` makes the function that answers orders. */
export function joinCrew<Plan, Order>(
  create: (plan: Plan, thread: number) => (order: Order) => unknown,
): void {
  const answer = create(workerData.plan, workerData.thread);
  parentPort?.on("message", (order: Order) => parentPort?.postMessage(answer(order)));
}

import { randomUUID } from "node:crypto";
import { Chess } from "../../../src/library/chess.js";
import type { AnalysisJob, ResultLine } from "../../../src/service/api-types.js";
import type { Database } from "../../../src/service/db/database.js";
import { Metrics } from "../../../src/service/metrics.js";
import { type Claim, Queue } from "../../../src/service/queue/queue.js";
import { positionTerms } from "../../../src/service/queue/terms.js";
import { Recorder } from "../../../src/service/recorder.js";
import { nextEnding } from "./harness.js";

export const LONG_LEASE_MS = 600_000;

/** As large as a short search's. */
export const RESULT: ResultLine[] = [
  {
    centipawn_score: 30,
    mate_score: null,
    pv: "e2e4 e7e5 g1f3 b8c6 f1b5 a7a6 b5a4 g8f6 e1g1 f8e7".split(" "),
    san: "e4 e5 Nf3 Nc6 Bb5 a6 Ba4 Nf6 O-O Be7".split(" "),
    depth: 14,
    winning_chance: 0.53,
  },
];

export const someJobs = (count: number): AnalysisJob[] =>
  Array.from({ length: count }, () => ({
    fen: nextEnding(),
    moves: [],
    chess960: false,
    num_moves_to_return: 1,
    time_limit: 1,
  }));

/** Today's queue with the calls of 0.1.0's. No job is like another, so each is claimed. */
export async function openOwnQueue(database: Database) {
  const metrics = new Metrics(database);
  const recorder = new Recorder(metrics, () => {});
  const queue = await Queue.open(database, { engine: "bench", recorder, leaseMs: LONG_LEASE_MS });
  const chess = new Chess();
  const toJob = (request: AnalysisJob, index: number) => ({
    ...positionTerms(request, chess, true),
    id: randomUUID(),
    subject: randomUUID(),
    lane: `client ${index % 10}`,
  });
  return {
    add: (requests: AnalysisJob[]) => queue.add(requests.map(toJob)),
    claim: () => queue.claim(),
    finish: (claim: object, result: ResultLine[]) =>
      queue.finish(claim as Claim, { result, seconds: 1, covers: { seconds: 1, depth: 14 } }),
    close: () => metrics.publish().then(() => database.close()),
  };
}

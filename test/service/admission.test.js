// What the queue decides before it stores anything.
import { expect, test } from "vitest";
import { Chess } from "../../src/library/chess.js";
import { Intake } from "../../src/service/queue/intake.js";
import { positionTerms } from "../../src/service/queue/terms.js";

test("jobs that arrive together fill the queue and no more", async () => {
  const stored = [];
  const queue = {
    add: async (jobs) => stored.push(...jobs),
    figures: async () => ({ queued: stored.length }),
  };
  const intake = new Intake(queue, 3);
  const terms = positionTerms({ time_limit: 1, num_moves_to_return: 1 }, new Chess(), true);
  const submit = () => intake.submit(terms, { client: "ann" });
  const answers = await Promise.allSettled(Array.from({ length: 6 }, submit));
  expect(answers.filter(({ status }) => status === "rejected")).toHaveLength(3);
  expect(stored).toHaveLength(3);
});

// What the queue decides before it stores anything.
import { expect, test } from "vitest";
import { Chess } from "../../src/library/chess.js";
import { Intake, QueueFull } from "../../src/service/queue/intake.js";
import { positionTerms } from "../../src/service/queue/terms.js";

function queueOf(maxLength) {
  const queue = {
    stored: [],
    counts: 0,
    add: async (jobs) => queue.stored.push(...jobs),
    async figures() {
      queue.counts++;
      return { queued: queue.stored.length };
    },
  };
  const intake = new Intake(queue, maxLength);
  const terms = positionTerms({ time_limit: 1, num_moves_to_return: 1 }, new Chess(), true);
  return { queue, submit: () => intake.submit(terms, { client: "ann" }) };
}

async function countRefusals(submit, length) {
  const answers = await Promise.allSettled(Array.from({ length }, submit));
  return answers.filter(({ reason }) => reason instanceof QueueFull).length;
}

test("jobs that arrive together fill the queue and no more", async () => {
  const { queue, submit } = queueOf(3);
  expect(await countRefusals(submit, 6)).toBe(3);
  expect(queue.stored).toHaveLength(3);
});

test("room that was made just after a refusal is used", async () => {
  const { queue, submit } = queueOf(1);
  await submit();
  await expect(submit()).rejects.toThrow(QueueFull);
  queue.stored.pop();
  expect(await submit()).toBe(queue.stored[0].id);
});

test("a flood on a full queue is refused on one count", async () => {
  const { queue, submit } = queueOf(1);
  await submit();
  queue.counts = 0;
  expect([await countRefusals(submit, 2000), queue.counts]).toEqual([2000, 1]);
});

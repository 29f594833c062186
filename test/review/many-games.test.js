import { expect, test } from "vitest";
import { inOrder } from "../../src/cli/annotate/in-order.js";
import { Workload } from "../../src/cli/annotate/workload.js";

const nextTurn = () => new Promise(setImmediate);

test("results come in order, and only so many are started ahead", async () => {
  const finish = [];
  const delivered = [];
  const run = inOrder(
    [0, 1, 2],
    2,
    (item) => new Promise((resolve) => finish.push(() => resolve(item))),
    async (item) => void delivered.push(item),
  );
  await nextTurn();
  finish[1]();
  await nextTurn();
  expect([finish.length, delivered]).toEqual([2, []]);
  finish[0]();
  await nextTurn();
  finish[2]();
  await run;
  expect(delivered).toEqual([0, 1, 2]);
});

test("a failure does not wait for the work before it", async () => {
  const work = (item) => (item === 0 ? new Promise(() => {}) : Promise.reject(new Error("no")));
  await expect(inOrder([0, 1], 5, work, async () => {})).rejects.toThrow("no");
});

test("the time left follows the pace so far, and games done earlier do not count", () => {
  let time = 0;
  const workload = new Workload(() => time);
  workload.add(0);
  const [first] = [workload.add(50), workload.add(950)];
  time = 10_000;
  first(50);
  expect(`${workload}`).toBe("Games: 2 of 3+, positions: 50 of 1000+, at least 3 min left");
  workload.isWhole = true;
  expect(`${workload}`).toBe("Games: 2 of 3, positions: 50 of 1000, about 3 min left");
  expect(workload.gamesLeft).toBe(1);
});

import { expect, test } from "vitest";
import { trainingOrder } from "../../tuning/train/draws.js";

function drawsOf({ families, heldOut = 0, pass, draws = families }) {
  const familyAt = trainingOrder({ offsetOf: { length: heldOut + families }, heldOut });
  return Array.from({ length: draws }, (_, draw) => familyAt(pass * families + draw));
}

test.each([1, 2, 3, 255, 256, 257, 5000])(
  "a pass draws each of %i families once, and none that is held out",
  (families) => {
    const drawn = drawsOf({ families, heldOut: 7, pass: 3 }).sort((a, b) => a - b);
    expect(drawn).toEqual(Array.from({ length: families }, (_, family) => 7 + family));
  },
);

test("every pass has its own order, which keeps neighbours as far apart as chance does", () => {
  const families = 5000;
  const orders = Array.from({ length: 20 }, (_, pass) => drawsOf({ families, pass }));
  expect(new Set(orders.map(String)).size).toBe(orders.length);
  for (const order of orders) {
    const drawOf = [];
    for (const [draw, family] of order.entries()) drawOf[family] = draw;
    const gaps = drawOf.slice(1).map((draw, before) => Math.abs(draw - drawOf[before]));
    const closeShare = gaps.filter((gap) => gap < families / 100).length / families;
    expect(closeShare).toBeCloseTo(0.02, 1.7);
  }
});

test("draws stay different and in range with two billion families", () => {
  const families = 2_000_000_011;
  const drawn = drawsOf({ families, pass: 9, draws: 1000 });
  expect(new Set(drawn).size).toBe(drawn.length);
  expect(Math.min(...drawn)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...drawn)).toBeLessThan(families);
  expect(Math.max(...drawn)).toBeGreaterThan(families * 0.99);
});

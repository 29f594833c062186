import { parsePgn } from "tabiya";
import { expect, test } from "vitest";
import { tabiya } from "../support/processes.js";

const SCHOLARS_MATE = "1. e4 {mine} e5 2. Qh5 Nc6 3. Bc4 Nf6 4. Qxf7# 1-0";

test("annotate marks a blunder, gives the better line, and can be run again", () => {
  const first = tabiya(["annotate", "-", "--depth", "6"], SCHOLARS_MATE).stdout;
  const [game] = parsePgn(first);
  const nodes = [...game.mainline()];
  expect(nodes[0].comments).toEqual([expect.stringMatching(/^\[%eval 0\.\d\d\]$/), "mine"]);
  expect(nodes[5]).toMatchObject({
    nags: [4],
    comments: ["[%eval #1]", expect.stringMatching(/^Blunder\. Allows mate in 1\. \S+ was best\./)],
  });
  expect(nodes[4].variations).toHaveLength(2);
  expect(Number(game.headers.get("WhiteAccuracy"))).toBeGreaterThan(
    Number(game.headers.get("BlackAccuracy")),
  );
  expect(tabiya(["annotate", "-", "--depth", "6"], first).stdout).toBe(first);
});

test("annotate refuses a variant by name and passes its game through", () => {
  expect(tabiya(["annotate", "-"], '[Variant "Atomic"]\n1. e4 *')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("not Atomic"),
    stdout: expect.stringContaining("1. e4 *"),
  });
});

// Books and networks from paths, URLs and bytes.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { BookBuilder, Chess } from "tabiya";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { listen } from "../../scripts/static-host.js";
import { start } from "../support/engine.js";
import { fixture, tempFile } from "../support/files.js";

const NETWORK = readFileSync(fixture("network-v1.nnue"));
const BOOK = new BookBuilder().add(new Chess(), "a3").toBytes();

afterEach(() => vi.useRealTimers());

async function serve(handle) {
  const host = await listen(handle);
  onTestFinished(host.close);
  return host.url;
}

const urlOf = (bytes) => serve((_, response) => response.end(bytes));

test.for([
  ["a view into other bytes", (bytes) => Uint8Array.from([7, ...bytes, 7]).subarray(1, -1)],
  ["an ArrayBuffer", (bytes) => Uint8Array.from(bytes).buffer],
  ["a file URL", (bytes) => pathToFileURL(tempFile("file", bytes))],
  ["an address", urlOf],
])("a book and a network load from %s", async ([, sourceOf]) => {
  const engine = start({ bookFile: await sourceOf(BOOK), evalFile: await sourceOf(NETWORK) });
  expect(await engine.analyze({ book: {} })).toMatchObject({ bestMove: "a2a3", fromBook: true });
  const request = { moves: ["e2e4", "d7d5", "e4d5"] };
  const score = await engine.evaluate(request);
  await engine.configure({ evalFile: fixture("network-v1.nnue") });
  expect(await engine.evaluate(request)).toBe(score);
});

test.for([
  ["answered 404", (response) => response.writeHead(404).end()],
  ["not a Tabiya network", (response) => response.end("<!doctype html>".repeat(9))],
  ["over 128 MB", (response) => response.writeHead(200, { "content-length": 2e8 }).write("TBYN")],
])("no search is made without the network that was asked for: %s", async ([cause, answer]) => {
  const evalFile = await serve((_, response) => answer(response));
  const engine = start({ evalFile });
  for (const attempt of ["first", "second"]) {
    await expect(engine.analyze({ depth: 1 }), attempt).rejects.toMatchObject({
      code: "invalid-network",
      message: expect.stringMatching(`${evalFile}.*${cause}`),
    });
  }
  await engine.configure({ evalFile: "" });
  expect((await engine.analyze({ depth: 1 })).lines).toHaveLength(1);
});

test("a server that says nothing is given up on, and at once by close", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const engine = start();
  const silent = await serve(() => vi.advanceTimersByTime(30_000));
  await expect(engine.configure({ bookFile: silent })).rejects.toThrow("nothing for 30 seconds");
  const closing = await serve(() => engine.close());
  await expect(engine.configure({ bookFile: closing })).rejects.toThrow("The engine is closed");
});

const QUEEN_UP = "rnb1kbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1";

test.for([
  ["repeats nothing", QUEEN_UP, "", "g1f3", true],
  ["repeats", QUEEN_UP, "g1f3 g8f6 f3g1 f6g8", "g1f3", false],
  ["repeats a third time", QUEEN_UP, "g1f3 g8f6 f3g1 f6g8 g1f3 g8f6 f3g1 f6g8", "g1f3", false],
  ["lets the opponent draw", QUEEN_UP, "g1f3 g8f6 f3g1 f6g8 b1c3 b8c6", "c3b1", false],
  ["runs out the fifty moves", QUEEN_UP.replace("0 1", "99 80"), "", "g1f3", false],
])("the book's move is weighed when it %s", async ([, fen, line, move, fromBook]) => {
  const moves = line.split(" ").filter(Boolean);
  const chess = new Chess(fen);
  for (const played of moves) chess.play(played);
  const engine = start({ bookFile: new BookBuilder().add(chess, move).toBytes() });
  expect(await engine.analyze({ fen, moves, depth: 4, book: {} })).toMatchObject({ fromBook });
});

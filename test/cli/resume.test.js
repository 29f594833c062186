// Going on from the draft of an unfinished run.
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { writeOutput } from "../../src/cli/output/output.js";
import { tempFolder } from "../support/files.js";

let folder;
const path = (name) => join(folder, name);
const read = (name) => readFileSync(path(name), "utf8");

beforeEach(() => {
  folder = tempFolder();
  const spy = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  return () => spy.mockRestore();
});

/** Writes each letter as a capital, fails at `!`, and returns the letters that it had to work on. */
async function capitalise(letters, rescued = []) {
  let worked = "";
  await writeOutput({ out: path("x.txt"), inputs: [] }, async ({ write, recall, onStop }) => {
    onStop(() => rescued.map((letter) => [letter.toUpperCase(), letter]));
    for (const letter of letters) {
      if (letter === "!") throw new Error("stopped");
      const earlier = recall(letter);
      if (earlier === undefined) worked += letter;
      await write(earlier ?? letter.toUpperCase(), letter);
    }
  }).catch((error) => expect(error.message).toBe("stopped"));
  return worked;
}

test("a rerun does only what is left, however often it was stopped", async () => {
  expect(await capitalise("aé!")).toBe("aé");
  expect(await capitalise("a!")).toBe("");
  expect(await capitalise("aéc!")).toBe("c");
  expect(await capitalise("aécd")).toBe("d");
  expect([read("x.txt"), readdirSync(folder)]).toEqual(["AÉCD", ["x.txt"]]);
});

test("pieces are known by their recipe, not by their place", async () => {
  await capitalise("ac!", ["e"]);
  expect(await capitalise("abcde")).toBe("bd");
  expect([read("x.txt"), readdirSync(folder)]).toEqual(["ABCDE", ["x.txt"]]);
});

test("a draft with work that the rerun did not use stays", async () => {
  await capitalise("ab!");
  await capitalise("ac");
  expect([read("x.txt"), read("x.unfinished.txt")]).toEqual(["AC", "AB"]);
});

test.for([
  ["A?", "bc"],
  ["AB and a note", "c"],
])("a draft edited into %j is neither trusted nor removed", async ([edited, worked]) => {
  await capitalise("ab!");
  writeFileSync(path("x.unfinished.txt"), edited);
  expect(await capitalise("abc")).toBe(worked);
  expect([read("x.txt"), read("x.unfinished.txt")]).toEqual(["ABC", edited]);
});

test("a journal that was cut off gives what it still has", async () => {
  await capitalise("ab!");
  appendFileSync(path("x.unfinished.txt.resume"), "0123 2");
  expect(await capitalise("abc")).toBe("c");
});

test("the draft of a process that still runs is not removed", async () => {
  await capitalise("ab!");
  const journal = read("x.unfinished.txt.resume");
  writeFileSync(path("x.unfinished.txt.resume"), journal.replace(/\d+\n/, `${process.ppid}\n`));
  expect(await capitalise("abc")).toBe("c");
  expect(read("x.unfinished.txt")).toBe("AB");
});

test("a run that finished nothing leaves nothing", async () => {
  await capitalise("!");
  expect(readdirSync(folder)).toEqual([]);
});

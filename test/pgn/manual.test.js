// The tables of docs/pgn.md, whose every example must read as its row says.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.js";
import { movesOf, readAll } from "./reading.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const spansIn = (cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, text]) => text);

function rowsUnder(heading) {
  const [section] = read("docs/pgn.md").split(`## ${heading}`)[1].split("## ");
  return section.match(/^\| `.*/gm).map((row) => {
    const [, [name], , [example], games] = row.split("|").map(spansIn);
    return { name, example: example?.replaceAll("⏎", "\n"), games };
  });
}

function outcomeOf(example) {
  const { games, errors, warnings } = readAll(example);
  return [games.map((game) => movesOf(game)), [...errors, ...warnings].map(({ code }) => code)];
}

test.for(rowsUnder("Leniencies"))("$name is read without a warning", ({ example, games }) => {
  expect(outcomeOf(example)).toEqual([games, []]);
});

test.for(rowsUnder("Warnings").filter(({ example }) => example))(
  "$name is read with that warning",
  ({ name, example, games }) => {
    expect(outcomeOf(example)).toEqual([games, [name]]);
  },
);

test("every warning has its row", () => {
  const codes = read("src/pgn/error.ts").match(/(?<=\| ")[a-z-]+/g);
  expect(
    rowsUnder("Warnings")
      .map(({ name }) => name)
      .sort(),
  ).toEqual(codes);
});

// What earlier releases stored, what later ones will, and what has been damaged since.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fixture } from "../support/files.js";
import { visit } from "./visitor.js";

const WARNING = "#storage-warning";

/** Runs in the browser. Makes the database as a release of that version left it. */
function plantDatabase({ version, tables }) {
  indexedDB.deleteDatabase("tabiya");
  const request = indexedDB.open("tabiya", version);
  request.onupgradeneeded = () => {
    for (const [name, rows] of Object.entries(tables)) {
      const table = request.result.createObjectStore(name, { keyPath: "id" });
      if (name === "games") table.createIndex("studyId", "studyId");
      for (const row of rows) table.put(row.bytes ? { ...row, bytes: new Blob([row.bytes]) } : row);
    }
  };
  return new Promise((resolve) => (request.onsuccess = () => resolve(request.result.close())));
}

const STORED = JSON.parse(readFileSync(fixture("page-v1.json")));

test("what version 1 stored opens whole", async (context) => {
  const user = await visit(context);
  await user.page.evaluate(plantDatabase, STORED);
  await user.reload();
  await user.sees("#moves", "d4 … My idea");
  await user.press("Control+z");
  expect(await user.movetext()).toBe("1. d4 *");
  await user.page.getByLabel("File").selectOption("club.pgn");
  await user.sees(".library", /1 warning.*2 games 1 deleted game/);
  expect(await user.savedFile()).toMatch(/^\[White "Ann"\].*Sf3.*"Ben".*1\. c4 c5 \*\n$/s);
});

test("what a later version stored is left alone", async (context) => {
  const user = await visit(context);
  await user.page.evaluate(plantDatabase, { ...STORED, version: 99 });
  await user.reload();
  await user.sees(WARNING, "a newer Tabiya");
  expect(await user.page.evaluate(() => indexedDB.databases())).toEqual([
    { name: "tabiya", version: 99 },
  ]);
});

test("of damaged records and settings, whatever is sound is recovered", async (context) => {
  const user = await visit(context);
  const { games, sources } = STORED.tables;
  const [own, ...inFile] = games;
  const tables = {
    studies: [],
    sources: [{ ...sources[0], entries: [null] }],
    games: [
      ...inFile,
      { ...own, pgn: null },
      { ...own, id: "b", pgn: "1. b3 *", slot: 1e15, label: null, history: { undo: [7] } },
      { ...own, id: "c", pgn: "1. c4 \ufffd\ufffd", slot: 1 },
      { id: "d", studyId: own.studyId },
    ],
  };
  await user.page.evaluate(plantDatabase, { version: 1, tables });
  await user.page.evaluate(() => {
    localStorage["tabiya-1-lines"] = "999";
    sessionStorage["tabiya-1-bookmark"] = '{"slot":"x","path":7}';
  });
  await user.reload();
  await user.sees("#games [aria-current=true]", "Recovered game #3");
  await user.sees(".library [role=alert]", "1 game that you added or changed here cannot be read");
  await user.sees("[aria-label='Number of lines'] :checked", "3 lines");
  expect(await user.savedFile()).toMatch(/1\. d4 \*.*1\. c4 .*1\. b3 \*/s);
  await user.click("Give up on it");
  await user.counts(".library [role=alert]", 0);
  await user.page.getByLabel("File").selectOption("Recovered games");
  await user.sees("#game-count", "2 games");
  expect(await user.savedFile()).toMatch(/"Ann".*Sf3.*"Ben".*1\. c4 c5 \*\n$/s);
});

/** Runs in the browser. Reads fail as Chromium's do when the files of large values are gone. */
function loseLargeValues() {
  const fail = () => {
    throw new DOMException("Data lost due to missing file", "NotReadableError");
  };
  const { get } = IDBObjectStore.prototype;
  IDBIndex.prototype.getAll = Blob.prototype.arrayBuffer = fail;
  IDBObjectStore.prototype.get = function (id) {
    return id === "large" ? fail() : get.call(this, id);
  };
}

test("what the browser cannot read loses only itself, and is left for when it can", async (context) => {
  const user = await visit(context);
  const { games } = STORED.tables;
  const large = { ...games[0], id: "large", slot: 1, pgn: "1. h4 *" };
  const tables = { ...STORED.tables, games: [...games, large] };
  await user.page.evaluate(plantDatabase, { version: 1, tables });
  await user.page.addInitScript(loseLargeValues);
  await user.reload();
  await user.sees(".library", /storage is damaged.*#1 1 game/);
  await user.press("n");
  await user.sees("#moves", "Move a piece");
  await user.typeMoves("a4");
  await user.page.getByLabel("File").selectOption("club.pgn");
  await user.sees(".library", /has not kept this file.*Ben/);
  const soundTab = await user.newTab();
  await soundTab.page.getByLabel("File").selectOption("My games");
  await soundTab.sees("#game-count", "3 games");
  expect(await soundTab.savedFile()).toMatch(/My idea.*h4.*a4/s);
});

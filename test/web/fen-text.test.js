import { expect, test } from "vitest";
import { fenIn } from "../../src/web/study/fen-text.ts";

const EPD = "6k1/5ppp/8/8/8/8/8/R5K1 w - -";
const FEN = `${EPD} 0 1`;

test.each([
  ` ${FEN}\r\n`,
  `FEN: ${FEN}`,
  `fen "${FEN}"`,
  FEN.replaceAll(" ", "_"),
  `https://example.org/analysis/standard/${FEN.replaceAll(" ", "_")}?color=black`,
  `https://example.org/analysis?fen=${encodeURIComponent(FEN)}&flip=true`,
])("a position is found in %j", (text) => expect(fenIn(text)).toBe(FEN));

test("of an EPD line, the position is taken", () => {
  expect(fenIn(`${EPD} bm Ra8#; id "x";`)).toBe(EPD);
});

test.each([`[FEN "${FEN}"]`, "1. e4 e5 1/2-1/2", "1/2-1/2", `{${FEN}} 1. e4`])(
  "%j is left to the PGN reader",
  (text) => expect(fenIn(text)).toBeUndefined(),
);

test("a link to a game, and a list of positions, are refused as what they are", () => {
  expect(() => fenIn("https://example.org/abcd1234")).toThrow("Copy the game's PGN");
  expect(() => fenIn(`${FEN}\r\n${FEN}`)).toThrow("list of positions");
});

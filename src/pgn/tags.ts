// The syntax of a tag pair, and the names that the standard gives a meaning to.
import { ChessError } from "../board/errors.js";
import { TAG_ROSTER } from "../game/tree.js";
import { isUnknown, parseResult } from "./results.js";

const NAME = /^[A-Za-z0-9][\w+#=:.-]*$/;
const TAG = /\[\s*([A-Za-z0-9][\w+#=:.-]*)\s*"([^"\\]*(?:\\.[^"\\]*){0,9999})"\s*\]/y;
/** For values with quotes or backslashes that nobody escaped: up to the last `"]`. */
const LOOSE_TAG = /^\[\s*([A-Za-z0-9][\w+#=:.-]*)\s*["“”](.*)["“”]\s*\]/s;
const NEXT_TAG = /(?<=["“”]\])\s*\[\w+\s*["“”]/;
const NEXT_BRACKET = /\s*\[/y;
/** A tag that the end of its line cuts short: before the name, in the value or after it. */
const UNFINISHED_TAG = /^\[\s*(?:[A-Za-z0-9][\w+#=:.-]*\s*(?:"[^\]]*)?)?$/;

const SUPPLEMENTAL_TAGS = `WhiteTitle BlackTitle WhiteElo BlackElo WhiteUSCF BlackUSCF WhiteNA BlackNA
  WhiteType BlackType EventDate EventSponsor Section Stage Board Opening Variation SubVariation ECO
  NIC Time UTCTime UTCDate TimeControl SetUp FEN Termination Annotator Mode PlyCount Variant`;

/** By their names both as they should be and in lower case. */
const STANDARD_NAMES = /* @__PURE__ */ (() =>
  new Map(
    [...TAG_ROSTER.keys(), ...SUPPLEMENTAL_TAGS.split(/\s+/)].flatMap((name) => [
      [name, name],
      [name.toLowerCase(), name],
    ]),
  ))();

export interface Tag {
  name: string;
  value: string;
  /** How many characters it was written in. */
  length: number;
}

/** The short way for most tags: a standard name, one space, and a value with nothing escaped. */
function plainTag(text: string, at: number): Tag | undefined {
  const open = text.indexOf('"', at);
  const close = text.indexOf('"', open + 1);
  if (open < 0 || close < 0 || text[open - 1] !== " " || text[close + 1] !== "]") return undefined;
  const name = STANDARD_NAMES.get(text.slice(at + 1, open - 1));
  const value = text.slice(open + 1, close);
  return name && !value.includes("\\") ? { name, value, length: close + 2 - at } : undefined;
}

/** The tag whose bracket is at `at`, if it is well formed. */
export function parseTag(text: string, at: number): Tag | undefined {
  const plain = plainTag(text, at);
  if (plain) return plain;
  TAG.lastIndex = at;
  const match = TAG.exec(text) ?? LOOSE_TAG.exec(text.slice(at).split(NEXT_TAG, 1)[0]);
  if (!match) return undefined;
  const value = match[2];
  return {
    name: STANDARD_NAMES.get(match[1].toLowerCase()) ?? match[1],
    value: value.includes("\\") ? value.replace(/\\(["\\])/g, "$1") : value,
    length: match[0].length,
  };
}

export const isUnfinishedTag = (text: string): boolean => UNFINISHED_TAG.test(text);

/** Where the tags that a line starts with end, or 0 if it starts with none. */
export function endOfTags(line: string): number {
  for (let end = 0; ; ) {
    NEXT_BRACKET.lastIndex = end;
    if (!NEXT_BRACKET.test(line)) return end;
    const at = NEXT_BRACKET.lastIndex - 1;
    const tag = parseTag(line, at);
    if (!tag) return end;
    end = at + tag.length;
  }
}

/** The tags with the whole roster first. Most games have it so, and theirs need no copy. */
export function withRoster(tags: Map<string, string>): Map<string, string> {
  const names = tags.keys();
  for (const name of TAG_ROSTER.keys())
    if (names.next().value !== name) return new Map([...TAG_ROSTER, ...tags]);
  return tags;
}

export const oneLine = (text: string): string => text.replace(/[\r\n\u2028\u2029]+/g, " ");

function makeTag([name, value]: [string, string]): string {
  if (!NAME.test(name)) throw new ChessError("invalid-tag", `"${name}" cannot be a tag's name`);
  return `[${name} "${oneLine(value).replace(/["\\]/g, "\\$&")}"]`;
}

/** As export format has them: the roster, then the others in ASCII order, with `SetUp` for `FEN`. */
export function makeTags(headers: ReadonlyMap<string, string>): string[] {
  const tags = new Map([...TAG_ROSTER, ...headers]);
  const result = tags.get("Result") as string;
  tags.set("Result", isUnknown(result) ? "*" : (parseResult(result) ?? result));
  if (tags.get("FEN")) tags.set("SetUp", "1");
  const roster = [...tags];
  const others = roster.splice(TAG_ROSTER.size).sort(([a], [b]) => (a < b ? -1 : 1));
  return roster.concat(others).map(makeTag);
}

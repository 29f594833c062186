// The syntax of a tag pair, and the names that the standard gives a meaning to.
import { ChessError } from "../board/errors.js";
import { TAG_ROSTER } from "../game/tree.js";

const NAME = /^[A-Za-z0-9][\w+#=:.-]*$/;
const TAG = /\[\s*([A-Za-z0-9][\w+#=:.-]*)\s*"([^"\\]*(?:\\.[^"\\]*){0,9999})"\s*\]/y;
/** For values with quotes or backslashes that nobody escaped: up to the last `"]`. */
const LOOSE_TAG = /^\[\s*([A-Za-z0-9][\w+#=:.-]*)\s*["“”](.*)["“”]\s*\]/s;
const NEXT_TAG = /(?<=["“”]\])\s*\[\w+\s*["“”]/;
/** A tag that the end of its line cuts short: before the name, in the value or after it. */
const UNFINISHED_TAG = /^\[\s*(?:[A-Za-z0-9][\w+#=:.-]*\s*(?:"[^\]]*)?)?$/;

const SUPPLEMENTAL_TAGS = `WhiteTitle BlackTitle WhiteElo BlackElo WhiteUSCF BlackUSCF WhiteNA BlackNA
  WhiteType BlackType EventDate EventSponsor Section Stage Board Opening Variation SubVariation ECO
  NIC Time UTCTime UTCDate TimeControl SetUp FEN Termination Annotator Mode PlyCount Variant`;

/** By their names both as they should be and in lower case. */
let standardNames: Map<string, string> | undefined;

function standardName(name: string): string {
  standardNames ??= new Map(
    [...TAG_ROSTER.keys(), ...SUPPLEMENTAL_TAGS.split(/\s+/)].flatMap((known) => [
      [known, known],
      [known.toLowerCase(), known],
    ]),
  );
  return standardNames.get(name) ?? standardNames.get(name.toLowerCase()) ?? name;
}

export interface Tag {
  name: string;
  value: string;
  /** How many characters it was written in. */
  length: number;
}

/** The tag whose bracket is at `at`, if it is well formed. */
export function parseTag(text: string, at: number): Tag | undefined {
  TAG.lastIndex = at;
  const match = TAG.exec(text) ?? LOOSE_TAG.exec(text.slice(at).split(NEXT_TAG, 1)[0]);
  if (!match) return undefined;
  const value = match[2];
  return {
    name: standardName(match[1]),
    value: value.includes("\\") ? value.replace(/\\(["\\])/g, "$1") : value,
    length: match[0].length,
  };
}

export const isUnfinishedTag = (text: string): boolean => UNFINISHED_TAG.test(text);

export const startsWithTag = (line: string): boolean =>
  /^\s*\[/.test(line) && parseTag(line, line.indexOf("[")) !== undefined;

export const oneLine = (text: string): string => text.replace(/[\r\n\u2028\u2029]+/g, " ");

function makeTag([name, value]: [string, string]): string {
  if (!NAME.test(name)) throw new ChessError("invalid-tag", `"${name}" cannot be a tag's name`);
  return `[${name} "${oneLine(value).replace(/["\\]/g, "\\$&")}"]`;
}

/** As export format has them: the roster, then the others in ASCII order, with `SetUp` for `FEN`. */
export function makeTags(headers: ReadonlyMap<string, string>): string[] {
  const tags = new Map([...TAG_ROSTER, ...headers]);
  if (tags.get("FEN")) tags.set("SetUp", "1");
  const roster = [...tags];
  const others = roster.splice(TAG_ROSTER.size).sort(([a], [b]) => (a < b ? -1 : 1));
  return roster.concat(others).map(makeTag);
}

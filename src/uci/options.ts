// Every UCI option: how it is announced, how its value is read, and what setting it does.
import { platform } from "#platform";
import type { Engine } from "../engine/engine.js";
import { DEFAULT_OPTIONS, RANGES } from "../engine/options.js";
import { ELO_RANGE, FULL_SKILL } from "../engine/skill.js";
import type { EngineOptions } from "../engine/types.js";
import { PARAMETERS } from "../search/parameters.js";
import { tablesFound } from "./format.js";
import type { Transcript } from "./transcript.js";

/** The options that shape each `go` rather than the engine itself. */
export class Preferences {
  multiPv = 1;
  chess960 = false;
  showsWdl = false;
  skill = FULL_SKILL;
  limitsStrength = false;
  elo = 1500;
  ownBook = false;
  bookDepth = 255;
  bestBookMove = false;
}

export interface UciOption {
  name: string;
  declaration: string;
  set(value: string): unknown;
}

function spin(
  name: string,
  initial: number,
  [min, max]: readonly number[],
  set: (value: number) => unknown,
): UciOption {
  return {
    name,
    declaration: `type spin default ${initial} min ${min} max ${max}`,
    set(text) {
      const value = text === "" ? Number.NaN : Number(text);
      if (Number.isInteger(value) && value >= min && value <= max) return set(value);
      throw new Error(`${name} must be a whole number from ${min} to ${max}, not "${text}"`);
    },
  };
}

function check(name: string, set: (value: boolean) => unknown, initial = false): UciOption {
  return {
    name,
    declaration: `type check default ${initial}`,
    set(text) {
      if (/^(true|false)$/i.test(text)) return set(text.toLowerCase() === "true");
      throw new Error(`${name} must be true or false, not "${text}"`);
    },
  };
}

function path(name: string, set: (value: string) => unknown): UciOption {
  // Windows' "Copy as path" adds quotes, and no Windows file name can hold one.
  const clean = (text: string) => (text === "<empty>" ? "" : text.replace(/^"(.*)"$/, "$1"));
  return { name, declaration: "type string default <empty>", set: (text) => set(clean(text)) };
}

export function createOptions(
  engine: Engine,
  preferences: Preferences,
  transcript: Transcript,
): UciOption[] {
  const prefer =
    <Key extends keyof Preferences>(key: Key) =>
    (value: Preferences[Key]) => {
      preferences[key] = value;
    };
  const engineSpin = (name: string, key: keyof typeof RANGES & keyof EngineOptions) =>
    spin(name, DEFAULT_OPTIONS[key], RANGES[key], (value) => engine.configure({ [key]: value }));
  const threads = engineSpin("Threads", "threads");
  // Sites size their menus by this. More are still taken, and the warning then says what is missing.
  if (!platform.canShareMemory()) threads.declaration = "type spin default 1 min 1 max 1";
  return [
    engineSpin("Hash", "hash"),
    { name: "Clear Hash", declaration: "type button", set: () => engine.newGame() },
    threads,
    spin("MultiPV", preferences.multiPv, RANGES.multiPv, prefer("multiPv")),
    // GUIs look for this option before they send `go ponder`. The engine needs no notice.
    check("Ponder", () => {}),
    engineSpin("Move Overhead", "moveOverhead"),
    check("UCI_Chess960", prefer("chess960")),
    check("UCI_ShowWDL", prefer("showsWdl")),
    spin("Skill Level", preferences.skill, RANGES.skill, prefer("skill")),
    check("UCI_LimitStrength", prefer("limitsStrength")),
    spin("UCI_Elo", preferences.elo, ELO_RANGE, prefer("elo")),
    check("OwnBook", prefer("ownBook")),
    path("BookFile", async (bookFile) => {
      // After a bad name the engine should search, not go on with the book before it.
      await engine.configure({ bookFile: "" });
      await engine.configure({ bookFile });
    }),
    spin("BookDepth", preferences.bookDepth, [1, 255], prefer("bookDepth")),
    check("BestBookMove", prefer("bestBookMove")),
    path("SyzygyPath", async (syzygyPath) => {
      await engine.configure({ syzygyPath });
      if (syzygyPath) transcript.tell(tablesFound(engine.tables));
    }),
    engineSpin("SyzygyProbeDepth", "syzygyProbeDepth"),
    check(
      "Syzygy50MoveRule",
      (syzygy50MoveRule) => engine.configure({ syzygy50MoveRule }),
      DEFAULT_OPTIONS.syzygy50MoveRule,
    ),
    engineSpin("SyzygyProbeLimit", "syzygyProbeLimit"),
    path("EvalFile", (evalFile) => engine.configure({ evalFile })),
    path("Debug Log File", (file) => transcript.logTo(file)),
  ];
}

export function tuningOptions(engine: Engine): UciOption[] {
  const values: Record<string, number> = {};
  return PARAMETERS.map(({ name, value, min, max }) =>
    spin(name, value, [min, max], (next) =>
      engine.tune({ ...Object.assign(values, { [name]: next }) }),
    ),
  );
}

// The engine's running opinion of the position on the board.
import { computed, effect, signal } from "@preact/signals";
import { messageOf } from "../../board/errors.js";
import type { Progress } from "../../engine/types.js";
import { Chess } from "../../library/chess.js";
import { winningChance } from "../../review/scores.js";
import type { Evaluation } from "../../review/types.js";
import { setting } from "../storage/remembered.js";
import { desk } from "./desk.js";
import { analyse, refusal } from "./engine.js";
import { reviewProgress } from "./reviewing.js";

export interface LiveLine {
  /** From White's side. */
  score: Evaluation;
  moves: string[];
}

export interface Opinion {
  /** The position that was searched. For a threat, that is after a pass. */
  chess: Chess;
  isThreat: boolean;
  lines: LiveLine[];
  /** White's, by the best line. */
  chance: number;
  depth: number;
  nodesPerSecond: number;
  /** The search has had its usual time, and has stopped. */
  canGoDeeper: boolean;
}

/** A search that nobody asked to go on would only drain a battery. */
const USUAL_MS = 15_000;
const DEEPER_MS = 600_000;
/** Below this, in pixels, more lines would push the moves off the screen. */
const PHONE_WIDTH = 640;

export const LINE_COUNTS = [1, 2, 3, 4, 5];

export const isEngineOn = setting("engine", true);
export const lineCount = setting("lines", innerWidth < PHONE_WIDTH ? 1 : 3, LINE_COUNTS);
export const opinion = signal<Opinion | undefined>();
export const engineFailure = signal<string | undefined>();

// These name a position, and so lapse when the board moves on.
const threatAt = signal<unknown>();
const deeperAt = signal<unknown>();
const isVisible = signal(!document.hidden);

const position = computed(() => desk.editor.position);
export const showsThreat = computed(() => threatAt.value === position.value);
const isDeeper = computed(() => deeperAt.value === position.value);

export const outcome = computed(() =>
  position.value instanceof Chess ? position.value.outcome() : undefined,
);

/** The position to search, unless there is none, or something else needs the engine. */
export const subject = computed((): Chess | undefined => {
  const isWanted = isEngineOn.value && !desk.activity && reviewProgress.value === undefined;
  return isWanted && !refusal.value && !outcome.value ? (position.value as Chess) : undefined;
});

export function toggleThreat(): void {
  threatAt.value = showsThreat.value ? undefined : position.value;
}

export function goDeeper(): void {
  deeperAt.value = position.value;
}

export function analyseLive(): void {
  document.addEventListener("visibilitychange", () => {
    isVisible.value = !document.hidden;
  });
  const mayRun = computed(() => isVisible.value || isDeeper.value);
  effect(() => {
    opinion.value = undefined;
    engineFailure.value = undefined;
    if (!subject.value || !mayRun.value) return;
    const controller = new AbortController();
    search(subject.value, controller.signal).catch((error) => {
      if (!controller.signal.aborted) engineFailure.value = messageOf(error);
    });
    return () => controller.abort();
  });
}

async function search(shown: Chess, signal: AbortSignal): Promise<void> {
  const isThreat = showsThreat.value;
  const chess = shown.clone();
  if (isThreat) chess.play("--");
  const publish = ({ lines, nodes, time }: Progress, canGoDeeper = false) => {
    if (signal.aborted || !lines[0]?.pv.length) return;
    const sign = chess.turn === "white" ? 1 : -1;
    const scored = lines.map(({ score: { type, value }, pv }) => ({
      score: { type, value: value * sign },
      moves: pv,
    }));
    opinion.value = {
      chess,
      isThreat,
      lines: scored,
      chance: winningChance(scored[0].score),
      depth: lines[0].depth,
      nodesPerSecond: (nodes * 1000) / Math.max(1, time),
      canGoDeeper,
    };
  };
  const movetime = isDeeper.value ? DEEPER_MS : USUAL_MS;
  const request = { multiPv: lineCount.value, movetime, signal, onProgress: publish };
  publish(await analyse(chess, request), movetime === USUAL_MS);
}

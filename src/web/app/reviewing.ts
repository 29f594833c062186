// Reviewing the open game. The result goes into its annotations, as one step that can be undone.
import { computed, effect, signal, untracked } from "@preact/signals";
import { nameOpening } from "../../openings/index.js";
import { annotateGame, reviewGame } from "../../review/index.js";
import { setting } from "../storage/remembered.js";
import type { Editor } from "../study/editor.js";
import { verdictsOf } from "../study/verdicts.js";
import { desk } from "./desk.js";
import { engine } from "./engine.js";
import { report } from "./notices.js";

/** Milliseconds for a position. */
export const PACES = { Quick: 100, Normal: 300, Deep: 1500 };
export const pace = setting("pace", PACES.Normal);

/** From 0 to 1, while a review runs. */
export const reviewProgress = signal<number | undefined>();
export const verdicts = computed(() => verdictsOf(desk.editor.game));

let unwatch: (() => void) | undefined;

export function stopReview(): void {
  unwatch?.();
  reviewProgress.value = undefined;
}

/** The user can work on meanwhile. It starts over if the main line changes, and stops if they leave. */
export function startReview(): void {
  stopReview();
  desk.analyse();
  const { editor } = desk;
  const mainLine = computed(() => {
    if (desk.editor !== editor || desk.activity) return "";
    return [...editor.game.mainline()].map(({ san }) => san).join();
  });
  unwatch = effect(() => {
    if (mainLine.value === "") return stopReview();
    const controller = new AbortController();
    untracked(() => void review(editor, controller.signal));
    return () => controller.abort();
  });
}

async function review(editor: Editor, signal: AbortSignal): Promise<void> {
  reviewProgress.value = 0;
  try {
    const result = await reviewGame(editor.game, engine(), {
      movetime: pace.value,
      signal,
      onProgress({ done, total }) {
        if (!signal.aborted) reviewProgress.value = done / total;
      },
    });
    editor.edit(({ game }) => {
      annotateGame(game, result);
      nameOpening(game);
    });
  } catch (error) {
    if (signal.aborted) return;
    report(error);
  }
  stopReview();
}

// Reviewing the open game. The result goes into its annotations, as one step that can be undone.
import { computed, effect, signal, untracked } from "@preact/signals";
import { nameOpening } from "../../openings/index.js";
import { annotateGame, type ReviewCheckpoint, reviewGame } from "../../review/index.js";
import { recall, remember, setting } from "../storage/remembered.js";
import type { Editor } from "../study/editor.js";
import { verdictsOf } from "../study/verdicts.js";
import { desk } from "./desk.js";
import { engine } from "./engine.js";
import { notify, report } from "./notices.js";

/** Milliseconds for a position. */
export const PACES = { Quick: 100, Normal: 300, Deep: 1500 };
export const pace = setting("pace", PACES.Normal, Object.values(PACES));

/** From 0 to 1, while a review runs. */
export const reviewProgress = signal<number | undefined>();
export const verdicts = computed(() => verdictsOf(desk.editor.game));

/** The searches of the tab's last review that was cut short. `task` names its pace and its moves. */
interface Unfinished {
  task: string;
  checkpoint: ReviewCheckpoint;
}

let unwatch: (() => void) | undefined;

export function stopReview(): void {
  unwatch?.();
  reviewProgress.value = undefined;
}

/**
 * The user can work on meanwhile. It starts over if the main line changes, and stops if they leave.
 * Started again, it goes on from where it stopped.
 */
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
    untracked(() => void review(editor, mainLine.value, controller.signal));
    return () => controller.abort();
  });
}

async function review(editor: Editor, mainLine: string, signal: AbortSignal): Promise<void> {
  const task = [pace.value, editor.game.root.position().fen(), mainLine].join(" ");
  const unfinished = recall<Unfinished>("sessionStorage", "review");
  reviewProgress.value = 0;
  try {
    const result = await reviewGame(editor.game, engine(), {
      movetime: pace.value,
      signal,
      resume: unfinished?.task === task ? unfinished.checkpoint : undefined,
      onProgress({ done, total, checkpoint }) {
        if (signal.aborted) return;
        reviewProgress.value = done / total;
        remember("sessionStorage", "review", { task, checkpoint } satisfies Unfinished);
      },
    });
    editor.edit(({ game }) => {
      annotateGame(game, result);
      nameOpening(game);
    });
    pointToReview();
  } catch (error) {
    if (signal.aborted) return;
    report(error);
  }
  remember("sessionStorage", "review", null);
  stopReview();
}

/** On a phone, its panel is far below the board. */
function pointToReview(): void {
  const panel = document.querySelector(".review");
  if (!panel || panel.getBoundingClientRect().top < innerHeight) return;
  notify("The review is ready.", {
    label: "Show",
    run: () => panel.scrollIntoView({ block: "center" }),
  });
}

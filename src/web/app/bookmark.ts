// Coming back to the same move, and the same activity, after a reload.
import { effect } from "@preact/signals";
import type { Color } from "../../library/pieces.js";
import { recall, remember } from "../storage/remembered.js";
import { isSlot } from "../storage/salvage.js";
import { isPath, type Path, pathOf } from "../study/tree.js";
import { ENGINE } from "./commands/engine.js";
import { desk, MY_GAMES } from "./desk.js";
import { resumeMatch } from "./match.js";
import { PositionDraft } from "./position-draft.js";
import { reviewProgress, startReview } from "./reviewing.js";

interface Bookmark {
  studyId: string;
  slot: number;
  path: Path;
  orientation: Color;
  isPlaying: boolean;
  isReviewing: boolean;
  /** The FEN of a position that is being set up. */
  draft?: string;
}

/** A tab returns to its own place, and a new tab to the last place of any. */
export async function returnToBookmark(): Promise<void> {
  const mark =
    recall<Bookmark>("sessionStorage", "bookmark") ?? recall<Bookmark>("localStorage", "bookmark");
  const { studyId = MY_GAMES.id, slot, path } = mark ?? {};
  await desk.open(studyId, isSlot(slot) ? slot : undefined, isPath(path) ? path : []);
  if (mark?.isPlaying) resumeMatch();
  else if (mark?.draft) desk.activity = new PositionDraft(mark.draft);
  else if (mark?.isReviewing && ENGINE.review.isEnabled()) startReview();
  if (mark?.orientation === "black") desk.orientation.value = "black";
}

export function keepBookmark(): void {
  effect(() => {
    const { activity } = desk;
    const mark: Bookmark = {
      studyId: desk.study.record.id,
      slot: desk.sheet.slot,
      path: pathOf(desk.editor.node),
      orientation: desk.orientation.value,
      isPlaying: activity?.kind === "match",
      isReviewing: reviewProgress.value !== undefined,
      draft: activity?.kind === "draft" ? activity.position.fen() : undefined,
    };
    remember("sessionStorage", "bookmark", mark);
    // A new tab does not repeat a review that another is running.
    remember("localStorage", "bookmark", { ...mark, isReviewing: false });
  });
}

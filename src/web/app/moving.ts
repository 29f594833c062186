// What the board shows and where a move goes, whatever the user is doing.
import { computed } from "@preact/signals";
import { Chess } from "../../library/chess.js";
import type { MoveInput } from "../../library/move.js";
import { desk } from "./desk.js";

export const shownPosition = computed(() => {
  const { activity, editor } = desk;
  return activity && activity.kind !== "match" ? activity.position : editor.position;
});

/** The position on the board, if the user may move in it now. */
export const playable = computed((): Chess | undefined => {
  const { activity } = desk;
  const position = shownPosition.value;
  const isTheirTurn = !activity || (activity.kind !== "draft" && activity.acceptsMoves);
  return isTheirTurn && position instanceof Chess ? position : undefined;
});

export function playMove(move: MoveInput): void {
  const { activity, editor } = desk;
  if (activity?.kind !== "draft") (activity ?? editor).play(move);
}

/** People type E2E4 and nf3 too. Only analysis allows a pass. */
export function playTyped(text: string): void {
  const chess = playable.value;
  if (!chess) throw new Error("You cannot move just now.");
  const spellings = [text, text[0].toUpperCase() + text.slice(1).toLowerCase(), text.toLowerCase()];
  const move = chess.parseMove(spellings.find((spelling) => chess.isLegal(spelling)) ?? text);
  if (move.kind === "null" && desk.activity) throw new Error("You cannot pass.");
  playMove(move);
}

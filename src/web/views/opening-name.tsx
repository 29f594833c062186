import { Chess } from "../../library/chess.js";
import { type Opening, openingAt } from "../../openings/index.js";
import { desk } from "../app/desk.js";
import { labelOf } from "../study/label.js";

/** The last named position on the way to this one. */
function openingBefore(position: Chess): Opening | undefined {
  const chess = position.clone();
  for (;;) {
    const opening = openingAt(chess);
    if (opening || !chess.undo()) return opening;
  }
}

/** Until the game has an opening, its event and date stand here. */
export function OpeningName() {
  const { position, game } = desk.editor;
  const opening = position instanceof Chess ? openingBefore(position) : undefined;
  const text = opening ? `${opening.eco} ${opening.name}` : labelOf(game.headers).detail || "Moves";
  return (
    <span id="opening" class="hint grow" title={text}>
      {text}
    </span>
  );
}

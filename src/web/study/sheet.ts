// One slot of a study, opened for work.
import { ChessError } from "../../board/errors.js";
import { Game } from "../../game/tree.js";
import { Setup } from "../../library/setup.js";
import { Editor, NO_HISTORY } from "./editor.js";
import { type Flaw, flawOf, parseOneGame } from "./flaw.js";
import { labelOf } from "./label.js";
import type { Study } from "./study.js";

export interface Sheet {
  study: Study;
  slot: number;
  /** With a flaw, it holds only an empty board. */
  editor: Editor;
  flaw?: Flaw;
}

/** The game is stored from its first change on. */
export function makeSheet(study: Study, slot: number, game: Game): Sheet {
  const editor = new Editor(game, study.editAt(slot)?.history ?? NO_HISTORY, () =>
    saveSheet(sheet),
  );
  const sheet = { study, slot, editor };
  return sheet;
}

export function saveSheet({ study, slot, editor: { game, pgn, history } }: Sheet): void {
  study.save(slot, { pgn, history, label: labelOf(game.headers) });
}

export async function readSheet(study: Study, slot: number): Promise<Sheet> {
  const text = await study.textAt(slot);
  if (!text) return makeSheet(study, slot, new Game());
  try {
    return makeSheet(study, slot, parseOneGame(text.pgn));
  } catch (error) {
    if (!(error instanceof ChessError)) throw error;
    const empty = new Game();
    empty.headers.set("FEN", new Setup().fen());
    const editor = new Editor(empty, NO_HISTORY, () => {});
    return { study, slot, editor, flaw: flawOf(error, text.pgn, text.line) };
  }
}

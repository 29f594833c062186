// The rest of a position that is being set up: its turn, its rights and its FEN.
import { useSignal } from "@preact/signals";
import { messageOf } from "../../board/errors.js";
import { Setup } from "../../library/setup.js";
import type { Square } from "../../library/squares.js";
import { START_FEN } from "../../notation/fen.js";
import { BROWSING } from "../app/commands/browsing.js";
import { GAMES } from "../app/commands/games.js";
import { desk } from "../app/desk.js";
import { type CastlingRight, lastDraft, type PositionDraft } from "../app/position-draft.js";
import { Button, Choice, CommandButton } from "./controls.js";

const CASTLING: Record<CastlingRight, string> = {
  K: "White O-O",
  Q: "White O-O-O",
  k: "Black O-O",
  q: "Black O-O-O",
};

export function DraftPanel({ draft }: { draft: PositionDraft }) {
  const { position, problems } = draft;
  const isLegal = problems.length === 0;
  return (
    <section class="card coach" aria-label="Set up a position">
      <h2>Set up a position</h2>
      <p class="hint">
        Drag pieces on and off the board, or pick one and then its squares.
        <span class="needs-keyboard">
          {" "}
          On a square, type a letter: Q for White's queen, q for Black's.
        </span>
      </p>
      <div class="row">
        <Button onClick={() => draft.load(START_FEN)}>Starting position</Button>
        <Button onClick={() => draft.load(new Setup().fen())}>Clear the board</Button>
        {lastDraft.value && (
          <Button onClick={() => draft.load(lastDraft.value)}>Your last set-up</Button>
        )}
        <CommandButton command={BROWSING.flip} isLabelled />
      </div>
      <Choice
        legend="To move"
        options={{ white: "White", black: "Black" }}
        value={position.turn}
        onChange={(turn) => draft.setTurn(turn)}
      />
      <Rights draft={draft} />
      <FenField draft={draft} />
      <p class="error" role="status">
        {isLegal ? "" : `Not a legal position: ${problems.join("; ")}.`}
      </p>
      <div class="row">
        <Button class="primary" disabled={!isLegal} onClick={() => draft.finish()}>
          Analyse
        </Button>
        <Button disabled={!isLegal} onClick={GAMES.play.run}>
          Play from here
        </Button>
        <Button onClick={() => desk.analyse()}>Cancel</Button>
      </div>
    </section>
  );
}

function Rights({ draft }: { draft: PositionDraft }) {
  const { position, enPassantSquares } = draft;
  return (
    <>
      <fieldset class="castling">
        <legend>Castling</legend>
        {Object.entries(CASTLING).map(([right, label]) => {
          const rook = draft.rookFor(right as CastlingRight);
          return (
            <label>
              <input
                type="checkbox"
                disabled={!rook}
                checked={rook !== undefined && position.castlingRooks.has(rook)}
                onChange={() => draft.toggleCastling(rook as Square)}
              />{" "}
              {label}
            </label>
          );
        })}
      </fieldset>
      {enPassantSquares.length > 0 && (
        <label class="row">
          En passant
          <select
            value={position.epSquare ?? ""}
            onChange={({ currentTarget }) =>
              draft.setEnPassant((currentTarget.value as Square) || undefined)
            }
          >
            <option value="">None</option>
            {enPassantSquares.map((square) => (
              <option>{square}</option>
            ))}
          </select>
        </label>
      )}
    </>
  );
}

/** The board follows the text whenever that is a FEN, and the text is left alone while it is typed. */
function FenField({ draft }: { draft: PositionDraft }) {
  const typed = useSignal<{ text: string; fault?: string } | undefined>(undefined);
  function type(text: string): void {
    typed.value = { text };
    try {
      draft.load(text);
    } catch (error) {
      typed.value = { text, fault: messageOf(error) };
    }
  }
  return (
    <label>
      FEN
      <input
        spellcheck={false}
        value={typed.value?.text ?? draft.position.fen()}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onBlur={() => (typed.value = undefined)}
      />
      {typed.value?.fault && <span class="error">{typed.value.fault}</span>}
    </label>
  );
}

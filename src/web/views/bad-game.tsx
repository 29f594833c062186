// A game that could not be read: why, on which line, and a place to mend it.
import { useSignal } from "@preact/signals";
import { ChessError } from "../../board/errors.js";
import { desk } from "../app/desk.js";
import { type Flaw, flawOf, parseOneGame } from "../study/flaw.js";
import { Form } from "./controls.js";

const MAX_EDITABLE_LENGTH = 1 << 20;
const MAX_LINE_SHOWN = 500;

export function BadGame({ flaw }: { flaw: Flaw }) {
  const text = useSignal(flaw.pgn);
  const line = flaw.pgn.split("\n")[flaw.line - flaw.firstLine] ?? "";
  function mend(): void {
    try {
      desk.put(parseOneGame(text.value));
    } catch (error) {
      throw error instanceof ChessError
        ? new Error(flawOf(error, text.value, flaw.firstLine).reason)
        : error;
    }
  }
  return (
    <section class="card coach" aria-label="Unreadable game">
      <h2>This game could not be read</h2>
      <p class="error">{flaw.reason}</p>
      <pre>{`${flaw.line} │ ${line.slice(0, MAX_LINE_SHOWN)}`}</pre>
      <p class="hint">Unless you mend it, saving keeps its text as it is.</p>
      {flaw.pgn.length <= MAX_EDITABLE_LENGTH && (
        <Form onSubmit={mend}>
          <textarea
            class="code"
            rows={12}
            aria-label="The game's text"
            spellcheck={false}
            value={text.value}
            onInput={({ currentTarget }) => (text.value = currentTarget.value)}
          />
          <button type="submit" class="primary">
            Read it again
          </button>
        </Form>
      )}
    </section>
  );
}

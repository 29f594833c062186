import { useSignal } from "@preact/signals";
import { messageOf } from "../../board/errors.js";
import { playTyped } from "../app/moving.js";
import { dismissNotice, report } from "../app/notices.js";

export function TypedMove() {
  const text = useSignal("");
  function submit(event: Event): void {
    event.preventDefault();
    if (text.value.trim() === "") return;
    try {
      dismissNotice();
      playTyped(text.value.trim());
      text.value = "";
    } catch (error) {
      // The library's message ends with a FEN, which the board shows better.
      report(messageOf(error).replace(/ in \S+\/.*/, ""));
    }
  }
  return (
    <form onSubmit={submit}>
      <input
        id="typed-move"
        aria-label="Type a move"
        placeholder="Type a move"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        value={text.value}
        onInput={({ currentTarget }) => (text.value = currentTarget.value)}
      />
    </form>
  );
}

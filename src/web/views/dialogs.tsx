import { useSignal } from "@preact/signals";
import { Copy, Download, FolderOpen } from "lucide-preact";
import type { FunctionComponent } from "preact";
import { useRef } from "preact/hooks";
import { COMMAND_GROUPS } from "../app/commands/index.js";
import { desk } from "../app/desk.js";
import { type DialogName, dialog } from "../app/dialog.js";
import { shownPosition } from "../app/moving.js";
import { attempt, plural } from "../app/notices.js";
import { openFiles, openText } from "../app/opening-files.js";
import { copy, openGamePgn, saveGame, saveStudy } from "../app/saving-files.js";
import { Button, closeDialog, Dialog, Form } from "./controls.js";
import { PlayDialog } from "./match-panel.js";
import { MoveMenu } from "./move-menu.js";
import { TagsDialog } from "./tags-dialog.js";

const DIALOGS: Record<DialogName, FunctionComponent> = {
  open: OpenDialog,
  save: SaveDialog,
  play: PlayDialog,
  tags: TagsDialog,
  help: HelpDialog,
  move: MoveMenu,
};

export function Dialogs() {
  const Shown = dialog.value && DIALOGS[dialog.value];
  return Shown ? <Shown /> : null;
}

/** Closes the dialog first, so that the page can show progress and failures. */
const leaving = (action: () => unknown) => () => {
  closeDialog();
  return action();
};

function OpenDialog() {
  const picker = useRef<HTMLInputElement>(null);
  const text = useSignal("");
  const openPicked = leaving(() => openFiles([...(picker.current?.files ?? [])]));
  return (
    <Dialog title="Open">
      <Button class="primary" onClick={() => picker.current?.click()}>
        <FolderOpen /> Choose PGN files
      </Button>
      <input ref={picker} type="file" multiple hidden onChange={() => attempt(openPicked)} />
      <Form onSubmit={() => openText(text.value).then(closeDialog)}>
        <label>
          Or paste a PGN or a FEN
          <textarea
            class="code"
            rows={7}
            spellcheck={false}
            value={text.value}
            onInput={({ currentTarget }) => (text.value = currentTarget.value)}
          />
        </label>
        <button type="submit">Open the text</button>
      </Form>
      <p class="hint">What you open is added to your games. It never replaces any.</p>
    </Dialog>
  );
}

function SaveDialog() {
  const count = desk.study.slots.value.length;
  const fen = shownPosition.value.fen();
  const pgn = openGamePgn();
  return (
    <Dialog title="Save">
      <div class="row">
        {count > 1 && (
          <Button class="primary" onClick={leaving(saveStudy)}>
            <Download /> Save all {plural(count, "game")}
          </Button>
        )}
        <Button class={count > 1 ? "" : "primary"} onClick={leaving(saveGame)}>
          <Download /> Save this game
        </Button>
      </div>
      <label>
        PGN
        <textarea class="code" rows={9} readOnly value={pgn} />
      </label>
      <label>
        FEN
        <input class="code" readOnly value={fen} />
      </label>
      <div class="row">
        <Button onClick={leaving(() => copy(pgn, "PGN"))}>
          <Copy /> Copy PGN
        </Button>
        <Button onClick={leaving(() => copy(fen, "FEN"))}>
          <Copy /> Copy FEN
        </Button>
      </div>
    </Dialog>
  );
}

function HelpDialog() {
  return (
    <Dialog title="Keys">
      <div class="keys">
        {Object.entries(COMMAND_GROUPS).map(([group, commands]) => (
          <section>
            <h3>{group}</h3>
            {commands.map(({ label, keys }) => (
              <p class="row">
                <span class="grow">{label}</span>
                <kbd>{keys[0]}</kbd>
              </p>
            ))}
          </section>
        ))}
      </div>
      <p class="hint">
        On the squares, the arrow keys move and Enter picks. Escape leaves the squares or a text
        box. Drag with the right mouse button to draw, with Shift or Alt for other colours.
        Right-click a move for its menu.
      </p>
    </Dialog>
  );
}

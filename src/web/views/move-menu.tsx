// What can be done with a move, at a right click or a long press on it.
import { signal } from "@preact/signals";
import type { GameNode } from "../../game/tree.js";
import type { Command } from "../app/commands/command.js";
import { canEdit, EDITING } from "../app/commands/editing.js";
import { desk } from "../app/desk.js";
import { dialog } from "../app/dialog.js";
import { CommandButton, closeDialog, useModal } from "./controls.js";

const COMMANDS = [EDITING.promote, EDITING.makeMainLine, EDITING.comment, EDITING.remove];

const corner = signal({ x: 0, y: 0 });

export function openMoveMenu(event: MouseEvent, node: GameNode): void {
  if (!canEdit()) return;
  event.preventDefault();
  desk.editor.goTo(node);
  corner.value = { x: event.clientX, y: event.clientY };
  dialog.value = "move";
}

export function MoveMenu() {
  const element = useModal();
  const closingFirst = (command: Command): Command => ({
    ...command,
    run() {
      // At once, since nothing outside an open dialog can take the focus.
      element.current?.close();
      closeDialog();
      return command.run();
    },
  });
  const { x, y } = corner.value;
  return (
    <dialog
      ref={element}
      class="menu"
      aria-label={desk.editor.node.san}
      style={{ "--x": `${x}px`, "--y": `${y}px` }}
      onCancel={closeDialog}
      onPointerDown={({ target }) => target === element.current && closeDialog()}
    >
      {COMMANDS.filter(({ isEnabled }) => isEnabled()).map((command) => (
        <CommandButton command={closingFirst(command)} isLabelled />
      ))}
    </dialog>
  );
}

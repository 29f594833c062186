import * as icons from "lucide-preact";
import { branchesTo, countMoves } from "../../study/tree.js";
import { desk } from "../desk.js";
import { showing } from "../dialog.js";
import { notify, plural } from "../notices.js";
import type { Command } from "./command.js";

const focus = (selector: string) => () => document.querySelector<HTMLElement>(selector)?.focus();

export const canEdit = (): boolean => !desk.activity && !desk.sheet.flaw;

const isInSideLine = () => canEdit() && branchesTo(desk.editor.node).length > 0;

function deleteFromHere(): void {
  const { editor } = desk;
  const count = countMoves(editor.node);
  editor.deleteFromHere();
  notify(`Deleted ${plural(count, "move")}.`, { label: "Undo", run: () => editor.undo() });
}

export const EDITING = {
  typeMove: { label: "Type a move", keys: ["M"], run: focus("#typed-move") },
  toBoard: { label: "Go to the board's squares", keys: ["B"], run: focus(".square[tabindex='0']") },
  comment: {
    label: "Write a comment",
    icon: icons.MessageSquare,
    keys: ["C"],
    isEnabled: canEdit,
    run: focus("#comment"),
  },
  promote: {
    label: "Promote the variation",
    icon: icons.ArrowUp,
    keys: ["U"],
    isEnabled: isInSideLine,
    run: () => desk.editor.promote(),
  },
  makeMainLine: {
    label: "Make it the main line",
    icon: icons.ArrowUpToLine,
    keys: ["Shift+U"],
    isEnabled: isInSideLine,
    run: () => desk.editor.makeMainLine(),
  },
  remove: {
    label: "Delete from here",
    icon: icons.Trash2,
    keys: ["Delete", "Backspace"],
    isEnabled: () => canEdit() && desk.editor.node.parent !== undefined,
    run: deleteFromHere,
  },
  undo: {
    label: "Undo",
    icon: icons.Undo2,
    keys: ["Ctrl+Z"],
    isEnabled: () => canEdit() && desk.editor.history.undo.length > 0,
    run: () => desk.editor.undo(),
  },
  redo: {
    label: "Redo",
    icon: icons.Redo2,
    keys: ["Ctrl+Y", "Ctrl+Shift+Z"],
    isEnabled: () => canEdit() && desk.editor.history.redo.length > 0,
    run: () => desk.editor.redo(),
  },
  tags: {
    label: "Edit the tags",
    icon: icons.Tags,
    keys: ["T"],
    isEnabled: canEdit,
    run: showing("tags"),
  },
} satisfies Record<string, Command>;

// Runs the command that a key stands for, unless a control has a use for that key.
import { GAMES } from "./commands/games.js";
import { COMMAND_GROUPS } from "./commands/index.js";
import { dialog } from "./dialog.js";
import { attempt, dismissNotice } from "./notices.js";

const COMMANDS = Object.values(COMMAND_GROUPS).flat();
const KEY_NAMES: Record<string, string> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  " ": "Space",
};

const isIn = ({ target }: Event, selector: string) =>
  target instanceof Element && target.matches(selector);
export const isInText = (event: Event) =>
  isIn(event, "textarea, input:not([type=checkbox], [type=radio], [type=file])");

/** Such as "Ctrl+Shift+Z". A Mac's Command counts as Ctrl. */
function spell({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(key);
  // Many keyboards need Shift or AltGr for a bracket or a question mark.
  if (!isLetter && /^\S$/.test(key) && !metaKey && (altKey || !ctrlKey)) return key;
  const name = KEY_NAMES[key] ?? (isLetter ? key.toUpperCase() : key);
  return [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift", name]
    .filter(Boolean)
    .join("+");
}

export function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || dialog.value) return;
  const key = spell(event);
  if (key === "Escape") {
    (document.activeElement as HTMLElement | null)?.blur();
    dismissNotice();
  }
  const command = COMMANDS.find(
    ({ keys, isEnabled }) => keys.includes(key) && isEnabled?.() !== false,
  );
  const belongsToControl =
    isInText(event) ||
    isIn(event, "[type=radio]") ||
    (isIn(event, "select") && key !== "←" && key !== "→") ||
    (key === "Space" && isIn(event, "button:not(.move), input, summary"));
  if (!command || (belongsToControl && command !== GAMES.saveAll)) return;
  event.preventDefault();
  void attempt(command.run);
}

import { BROWSING } from "./browsing.js";
import type { Command } from "./command.js";
import { EDITING } from "./editing.js";
import { ENGINE } from "./engine.js";
import { GAMES } from "./games.js";
import { PRACTICE } from "./practice.js";

export const COMMAND_GROUPS: Record<string, Command[]> = {
  Browsing: Object.values(BROWSING),
  Editing: Object.values(EDITING),
  Engine: Object.values(ENGINE),
  Practice: Object.values(PRACTICE),
  Games: Object.values(GAMES),
};

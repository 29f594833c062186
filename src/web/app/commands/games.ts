import * as icons from "lucide-preact";
import { desk } from "../desk.js";
import { showing } from "../dialog.js";
import { PositionDraft } from "../position-draft.js";
import { saveStudy } from "../saving-files.js";
import type { Command } from "./command.js";

export const GAMES = {
  open: { label: "Open", icon: icons.FolderOpen, keys: ["O", "Ctrl+O"], run: showing("open") },
  create: { label: "New", icon: icons.FilePlus, keys: ["N"], run: () => desk.openBlank() },
  setUp: {
    label: "Set up",
    icon: icons.Grid2x2Plus,
    keys: ["Shift+S"],
    isEnabled: () => desk.activity?.kind !== "draft",
    run() {
      desk.activity = new PositionDraft(desk.editor.position.fen());
    },
  },
  play: { label: "Play", icon: icons.Swords, keys: ["P"], run: showing("play") },
  save: { label: "Save", icon: icons.Download, keys: ["S"], run: showing("save") },
  saveAll: { label: "Save all the games at once", keys: ["Ctrl+S"], run: saveStudy },
  help: { label: "Keys", icon: icons.Keyboard, keys: ["?"], run: showing("help") },
} satisfies Record<string, Command>;

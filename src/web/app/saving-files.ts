import { labelOf } from "../study/label.js";
import { desk } from "./desk.js";
import { mention } from "./notices.js";

/** Time enough for the browser to ask where the file should go. */
const LINK_LIFETIME_MS = 600_000;

function download(content: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/x-chess-pgn" }));
  link.download = `${name.replace(/\.(pgn|gz|txt)\b/gi, "")}.pgn`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFETIME_MS);
}

export const openGamePgn = (): string => desk.sheet.flaw?.pgn ?? desk.editor.pgn;

export function saveGame(): void {
  download(new Blob([openGamePgn()]), labelOf(desk.editor.game.headers).title);
}

export async function saveStudy(): Promise<void> {
  const { study } = desk;
  if (study.slots.value.length === 0) saveGame();
  else download(await study.toPgn(), study.record.name);
}

/** What the browser has failed to keep, whichever files it belongs to. */
export async function rescueWork(): Promise<void> {
  const games = desk.store.unsavedGames();
  if (games.length === 0) return saveStudy();
  download(new Blob([games.map(({ pgn }) => pgn).join("\n")]), "Unsaved games");
}

export async function copy(text: string, what: string): Promise<void> {
  if (!navigator.clipboard) throw new Error("Browsers let only HTTPS pages copy. Select the text.");
  await navigator.clipboard.writeText(text);
  mention(`The ${what} was copied.`);
}

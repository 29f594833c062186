// Bringing in files and pasted text. Each lands beside the user's work, never over it.
import { signal } from "@preact/signals";
import { messageOf } from "../../board/errors.js";
import { Game } from "../../game/tree.js";
import { Chess } from "../../library/chess.js";
import { Setup } from "../../library/setup.js";
import { decodeText } from "../../notation/lines.js";
import { fenIn } from "../study/fen-text.js";
import { parseOneGame } from "../study/flaw.js";
import { readSource, type Source, textOf } from "../study/source.js";
import { desk } from "./desk.js";
import { dismissNotice, notify, plural } from "./notices.js";
import { PositionDraft } from "./position-draft.js";

/** The file that is being read. */
export const reading = signal<{ name: string; share: number; cancel: () => void } | undefined>();

/** A larger file is taken for PGN without a look. */
const MAX_FEN_BYTES = 1000;

async function fenInFile(file: File): Promise<string | undefined> {
  if (file.size > MAX_FEN_BYTES) return undefined;
  return fenIn(decodeText(new Uint8Array(await file.arrayBuffer())));
}

export async function openFiles(files: File[]): Promise<void> {
  dismissNotice();
  const failures: string[] = [];
  for (const file of files) {
    try {
      const fen = await fenInFile(file);
      if (fen) await openFen(fen);
      else await withSource(file.name, file, undefined, (source) => addStudy(file.name, source));
    } catch (error) {
      failures.push(`${file.name}: ${messageOf(error)}`);
    }
  }
  if (failures.length > 0) throw new Error(failures.join("\n"));
}

export async function openText(pasted: string): Promise<void> {
  dismissNotice();
  if (pasted.trim() === "") throw new Error("Paste a FEN or a PGN first.");
  const fen = fenIn(pasted);
  if (fen) return openFen(fen);
  await withSource("the pasted text", new Blob([pasted]), undefined, async (source) => {
    const { entries, problems } = source;
    if (entries.length > 1) return addStudy("Pasted games", source);
    if (entries[0].isBad) throw new Error(problems.find(({ isError }) => isError)?.message);
    await desk.add(parseOneGame(await textOf(source, 0)));
    warn(problems);
  });
}

/** Reads the open file again. Edits cannot be decoded anew, so a study that has some is kept too. */
export async function changeEncoding(encoding: string | undefined): Promise<void> {
  const { study } = desk;
  const { name } = study.record;
  await withSource(name, (study.source as Source).bytes, encoding, async (source) => {
    const hasEdits = study.edits.length > 0;
    if (!hasEdits) await desk.removeStudy(study);
    await desk.addStudy(name, source);
    if (hasEdits) notify(`The file was opened afresh. Your edits are still in ${name}.`);
  });
}

/** Such as "1 bad game, 2 warnings", or "" for a sound file. */
export function summaryOf({ counts: { errors, warnings } }: Source): string {
  const parts = [errors && plural(errors, "bad game"), warnings && plural(warnings, "warning")];
  return parts.filter(Boolean).join(", ");
}

async function addStudy(name: string, source: Source): Promise<void> {
  await desk.addStudy(name, source);
  const summary = summaryOf(source);
  if (summary) notify(`${name}: ${summary}.`, { label: "Show", run: showFileReport });
}

function showFileReport(): void {
  const details = document.querySelector<HTMLDetailsElement>("#file-report");
  if (details) details.open = true;
  details?.querySelector("summary")?.focus();
}

/** A position that cannot be played goes to the set-up board, which says what is wrong with it. */
async function openFen(fen: string): Promise<void> {
  const setup = new Setup(fen);
  const variant = setup.pockets ? "crazyhouse" : setup.remainingChecks ? "3check" : "chess";
  const problems = setup.status(variant);
  if (problems.some(({ fatal }) => fatal)) {
    desk.activity = new PositionDraft(fen);
    return;
  }
  await desk.add(Game.from(new Chess(fen, { variant })));
  warn(problems);
}

function warn(problems: { message: string }[]): void {
  if (problems.length > 0) notify(problems.map(({ message }) => `Warning: ${message}`).join("\n"));
}

/** Does nothing more if the user cancels the reading. */
async function withSource(
  name: string,
  bytes: Blob,
  encoding: string | undefined,
  use: (source: Source) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  const onProgress = (share: number) => {
    reading.value = { name, share, cancel: () => controller.abort() };
  };
  try {
    const source = await readSource(bytes, { encoding, signal: controller.signal, onProgress });
    await use(source);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
  } finally {
    reading.value = undefined;
  }
}

import { computed, signal } from "@preact/signals";
import { type GameRecord, newId, type StudyRecord } from "../storage/database.js";
import type { StoredGames } from "../storage/queries.js";
import type { Store } from "../storage/store.js";
import { type History, NO_HISTORY } from "./editor.js";
import type { Label } from "./label.js";
import { type Source, textOf } from "./source.js";

export interface Row {
  label: Label;
  isBad: boolean;
  isEdited: boolean;
}

/** How many untouched games are copied at a time when saving. */
const GAMES_PER_PART = 500;

/** A numbered list of games: those of a file, if it has one, with the user's changes laid over. */
export class Study {
  private readonly records = signal(new Map<number, GameRecord>());
  /** The ids of stored games that are too damaged to read. */
  readonly unreadable = signal<string[]>([]);

  /** The slot that a new game would take. */
  readonly end = computed(() =>
    this.edits.reduce((end, { slot }) => Math.max(end, slot + 1), this.record.gamesInFile),
  );

  /** The slots that hold a game, in order. */
  readonly slots = computed(() => {
    const slots: number[] = [];
    const records = this.records.value;
    for (let slot = 0, end = this.end.value; slot < end; slot++) {
      const edit = records.get(slot);
      if (edit ? !edit.isDeleted : this.source?.entries[slot]) slots.push(slot);
    }
    return slots;
  });

  constructor(
    readonly record: StudyRecord,
    /** Missing also where the browser had no room for the file, or lost it. The edits are still there. */
    readonly source: Source | undefined,
    private readonly store: Store,
  ) {}

  get edits(): GameRecord[] {
    return [...this.records.value.values()];
  }

  takeIn({ games, unreadable }: StoredGames): void {
    this.records.value = new Map(games.map((record) => [record.slot, record]));
    this.unreadable.value = unreadable;
  }

  editAt(slot: number): GameRecord | undefined {
    return this.records.value.get(slot);
  }

  rowAt(slot: number): Row {
    const edit = this.editAt(slot);
    if (edit) return { label: edit.label, isBad: false, isEdited: this.source !== undefined };
    const { label, isBad } = (this.source as Source).entries[slot];
    return { label, isBad, isEdited: false };
  }

  /** Undefined for an empty slot. `line` is where the text begins in its file. */
  async textAt(slot: number): Promise<{ pgn: string; line: number } | undefined> {
    const { source } = this;
    const edit = this.editAt(slot);
    if (edit) return { pgn: edit.pgn, line: 1 };
    if (!source?.entries[slot]) return undefined;
    return { pgn: await textOf(source, slot), line: source.entries[slot].line };
  }

  save(slot: number, game: { pgn: string; label: Label; history: History }): void {
    this.write({ ...game, slot, isDeleted: false });
  }

  /** A deleted game is only hidden, so that it can be brought back. */
  async setDeleted(slot: number, isDeleted: boolean): Promise<void> {
    const text = await this.textAt(slot);
    if (!text?.pgn) return;
    const history = this.editAt(slot)?.history ?? NO_HISTORY;
    this.write({ slot, pgn: text.pgn, label: this.rowAt(slot).label, history, isDeleted });
  }

  /** The deleted games that can be brought back. */
  get deleted(): GameRecord[] {
    return this.edits.filter(({ isDeleted, pgn }) => isDeleted && pgn !== "");
  }

  /** Each leaves an empty record, which keeps its slot taken. */
  forgetDeleted(): void {
    const label = { title: "", detail: "", result: "" };
    for (const { slot } of this.deleted)
      this.write({ slot, pgn: "", label, history: NO_HISTORY, isDeleted: true });
  }

  async forgetUnreadable(): Promise<void> {
    await this.store.forgetGames(this.unreadable.value);
    this.unreadable.value = [];
  }

  /** All the games, in UTF-8. Untouched ones keep their text, even those that could not be read. */
  async toPgn(): Promise<Blob> {
    const parts: Blob[] = [];
    const records = this.records.value;
    const inFile = this.source?.entries.length ?? 0;
    const add = (text: string) =>
      parts.push(new Blob([parts.length ? "\n" : "", text.trim(), "\n"]));
    for (let slot = 0, next = 1; slot < this.end.value; slot = next++) {
      const edit = records.get(slot);
      if (edit) {
        if (!edit.isDeleted) add(edit.pgn);
      } else if (slot < inFile) {
        while (next < Math.min(inFile, slot + GAMES_PER_PART) && !records.has(next)) next++;
        add(await textOf(this.source as Source, slot, next));
      }
    }
    return new Blob(parts);
  }

  private write(game: Omit<GameRecord, "id" | "studyId">): void {
    const record = { ...game, id: newId(), studyId: this.record.id };
    this.store.saveGame(this.record, record, this.editAt(game.slot));
    this.records.value = new Map(this.records.value).set(game.slot, record);
  }
}

// The user's studies, kept in the browser and shared by its tabs. Where the browser refuses, they
// live on in this tab's outboxes, and `failure` says so.
import { computed, signal } from "@preact/signals";
import type { Source } from "../study/source.js";
import { connect, type Database, type GameRecord, type StudyRecord } from "./database.js";
import { Outbox } from "./outbox.js";

export class Store {
  private readonly otherTabs = new BroadcastChannel("tabiya");
  private readonly edits = new Outbox(() => this.announce());
  /** Apart from the edits, so that a file too large to keep does not hold them up. */
  private readonly files = new Outbox(() => this.announce());
  private readonly accessFailure = signal<unknown>();

  readonly failure = computed(() => this.edits.failure.value ?? this.accessFailure.value);
  readonly fileFailure = this.files.failure;
  readonly isSaved = computed(() => this.edits.isEmpty.value && this.files.isEmpty.value);

  onOutsideChange(listener: () => void): void {
    this.otherTabs.addEventListener("message", listener);
  }

  async studies(): Promise<StudyRecord[]> {
    return this.edits.applyTo(
      "studies",
      await this.access((database) => database.getAll("studies")),
    );
  }

  async source(studyId: string): Promise<Source | undefined> {
    const stored = await this.access((database) => database.getAll("sources", studyId));
    return this.files.applyTo("sources", stored).find(({ id }) => id === studyId);
  }

  /** `onClash` hears if two tabs changed one game at once, which leaves it in two slots. */
  async games(study: StudyRecord, onClash: () => void): Promise<GameRecord[]> {
    const stored = await this.access(async (database) => {
      const { store, done } = database.transaction("games", "readwrite");
      const readAndSeparate = async () => {
        const games = await store.index("studyId").getAll(study.id);
        const moved = separate(games, study.gamesInFile);
        await Promise.all(moved.map((game) => store.put(game)));
        return { games, hadClash: moved.length > 0 };
      };
      const [{ games, hadClash }] = await Promise.all([readAndSeparate(), done]);
      if (hadClash) {
        this.announce();
        onClash();
      }
      return games;
    });
    return this.edits.applyTo("games", stored).filter((game) => game.studyId === study.id);
  }

  async addStudy(study: StudyRecord, source: Source): Promise<void> {
    const { id } = study;
    // In turn: while a file that is too large is being refused, it takes all the room.
    await this.edits.send({ table: "studies", id, row: study });
    await this.files.send({ table: "sources", id, row: { ...source, id } });
  }

  /** The study is written again too, in case another tab has removed it meanwhile. */
  saveGame(study: StudyRecord, game: GameRecord, replaced: GameRecord | undefined): void {
    void this.edits.send(
      { table: "studies", id: study.id, row: study },
      { table: "games", id: game.id, row: game },
      ...(replaced ? [{ table: "games" as const, id: replaced.id }] : []),
    );
  }

  /** Not through an outbox: it has to succeed when the writes that wait there cannot, to make room. */
  async removeStudy(id: string, games: GameRecord[]): Promise<void> {
    const ids = new Set([id, ...games.map((game) => game.id)]);
    for (const outbox of [this.edits, this.files]) outbox.discard((write) => ids.has(write.id));
    await this.access(async (database) => {
      const transaction = database.transaction(["studies", "sources", "games"], "readwrite");
      const stored = transaction.objectStore("games");
      await Promise.all([
        transaction.objectStore("studies").delete(id),
        transaction.objectStore("sources").delete(id),
        ...games.map((game) => stored.delete(game.id)),
        transaction.done,
      ]);
      return [];
    });
    this.announce();
    await this.retry();
  }

  /** The games, of any study, that live only in this tab. */
  unsavedGames(): GameRecord[] {
    return this.edits.applyTo("games", []).filter(({ isDeleted }) => !isDeleted);
  }

  async retry(): Promise<void> {
    await this.edits.flush();
    await this.files.flush();
    await this.studies();
  }

  private announce(): void {
    this.otherTabs.postMessage("changed");
  }

  /** A failure gives no rows, and shows in `failure`. */
  private async access<Row>(query: (database: Database) => Promise<Row[]>): Promise<Row[]> {
    try {
      const rows = await query(await connect());
      this.accessFailure.value = undefined;
      return rows;
    } catch (error) {
      this.accessFailure.value = error;
      return [];
    }
  }
}

/** Where games claim one slot, gives all but the first a new one at the end, and returns those. */
function separate(games: GameRecord[], gamesInFile: number): GameRecord[] {
  const taken = new Set<number>();
  const clashing = games.filter(({ slot }) => taken.has(slot) || !taken.add(slot));
  const end = games.reduce((size, { slot }) => Math.max(size, slot + 1), gamesInFile);
  for (const [index, game] of clashing.entries()) game.slot = end + index;
  return clashing;
}

// The user's studies, kept in the browser and shared by its tabs. Where the browser refuses, they
// live on in this tab's outboxes, and `failure` says so.
import { computed, signal } from "@preact/signals";
import type { Source } from "../study/source.js";
import { connect, type Database, type GameRecord, type StudyRecord } from "./database.js";
import { Outbox } from "./outbox.js";
import { readGames, readSources, readStudies, type StoredGames } from "./queries.js";
import { NO_SLOT, salvageSource } from "./salvage.js";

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
    return this.edits.applyTo("studies", (await this.access(readStudies)) ?? []);
  }

  async source(studyId: string): Promise<Source | undefined> {
    const stored = (await this.access((database) => readSources(database, studyId))) ?? [];
    const source = this.files.applyTo("sources", stored).find(({ id }) => id === studyId);
    return source && salvageSource(source);
  }

  /** `onClash` hears if two tabs changed one game at once, which leaves it in two slots. */
  async games(study: StudyRecord, onClash: () => void): Promise<StoredGames> {
    const stored = await this.access((database) => readGames(database, study.id));
    const games = this.edits
      .applyTo("games", stored?.games ?? [])
      .filter(({ studyId }) => studyId === study.id);
    const displaced = displacedAmong(games);
    if (displaced.some(({ slot }) => slot !== NO_SLOT)) onClash();
    const end = games.reduce((size, { slot }) => Math.max(size, slot + 1), study.gamesInFile);
    const moved = displaced.map((game, index) => ({ ...game, slot: end + index }));
    if (moved.length > 0)
      void this.edits.send(...moved.map((row) => ({ table: "games" as const, id: row.id, row })));
    return {
      games: [...games.filter((game) => !displaced.includes(game)), ...moved],
      unreadable: stored?.unreadable ?? [],
    };
  }

  async addStudy(study: StudyRecord, source: Source): Promise<void> {
    const { id } = study;
    // The file goes last: one that is too large takes all the room, even as it is refused.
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

  forgetGames(ids: string[]): Promise<void> {
    return this.edits.send(...ids.map((id) => ({ table: "games" as const, id })));
  }

  /** Not through an outbox: it has to succeed when the writes that wait there cannot, to make room. */
  async removeStudy(id: string, gameIds: string[]): Promise<void> {
    const ids = new Set([id, ...gameIds]);
    for (const outbox of [this.edits, this.files]) outbox.discard((write) => ids.has(write.id));
    await this.access(async (database) => {
      const transaction = database.transaction(["studies", "sources", "games"], "readwrite");
      const stored = transaction.objectStore("games");
      await Promise.all([
        transaction.objectStore("studies").delete(id),
        transaction.objectStore("sources").delete(id),
        ...gameIds.map((gameId) => stored.delete(gameId)),
        transaction.done,
      ]);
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

  /** A failure gives no answer, and shows in `failure`. */
  private async access<Answer>(
    query: (database: Database) => Promise<Answer>,
  ): Promise<Answer | undefined> {
    try {
      const answer = await query(await connect());
      this.accessFailure.value = undefined;
      return answer;
    } catch (error) {
      this.accessFailure.value = error;
      return undefined;
    }
  }
}

/** The games that have no slot, or claim one that an earlier game has. */
function displacedAmong(games: GameRecord[]): GameRecord[] {
  const taken = new Set([NO_SLOT]);
  return games.filter(({ slot }) => taken.has(slot) || !taken.add(slot));
}

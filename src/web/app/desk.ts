// What is in front of the user: which game of which study, and what they are doing with it.
import { batch, effect, signal } from "@preact/signals";
import { Game } from "../../game/tree.js";
import { type Color, opposite } from "../../library/pieces.js";
import { newId, type StudyRecord } from "../storage/database.js";
import { Store } from "../storage/store.js";
import { makeSheet, readSheet, type Sheet, saveSheet } from "../study/sheet.js";
import type { Source } from "../study/source.js";
import { Study } from "../study/study.js";
import { nodeAt, type Path, pathOf } from "../study/tree.js";
import type { Match } from "./match.js";
import { attempt, dismissNotice, notice, notify } from "./notices.js";
import type { PositionDraft } from "./position-draft.js";
import type { Retry } from "./retry.js";

/** With none, the user is analysing. */
export type Activity = Match | Retry | PositionDraft;

/** Takes the games that come from no file. */
export const MY_GAMES: StudyRecord = { id: "my-games", name: "My games", gamesInFile: 0 };

class Desk {
  readonly store = new Store();
  readonly studies = signal([MY_GAMES]);
  readonly orientation = signal<Color>("white");
  private readonly current = signal(
    makeSheet(new Study({ ...MY_GAMES, id: "" }, undefined, this.store), 0, new Game()),
  );
  private readonly doing = signal<Activity | undefined>();
  /** Opening takes a moment, and the last thing asked for must win. */
  private requests = 0;

  constructor() {
    this.store.onOutsideChange(() => attempt(() => this.catchUp()));
    // An error, or an offer to undo, is about the last thing done, and lapses with the next.
    effect(() => {
      void this.editor.game;
      const shown = notice.peek();
      if (shown?.action || shown?.isError) dismissNotice();
    });
  }

  get sheet(): Sheet {
    return this.current.value;
  }

  get study() {
    return this.sheet.study;
  }

  get editor() {
    return this.sheet.editor;
  }

  get activity(): Activity | undefined {
    return this.doing.value;
  }

  set activity(next: Activity | undefined) {
    this.doing.peek()?.stop();
    this.doing.value = next;
  }

  /** Ends any activity. */
  analyse(): void {
    this.activity = undefined;
  }

  flip(): void {
    this.orientation.value = opposite(this.orientation.value);
  }

  /** Without a slot, opens a file at its first game and the user's own games at their last. */
  async open(studyId: string, slot?: number, path: Path = []): Promise<void> {
    const request = ++this.requests;
    const study = await this.load(studyId);
    const slots = study.slots.value;
    const wanted = slot ?? (study.source ? 0 : (slots.at(-1) ?? 0));
    const isBlank = wanted === study.end.value;
    const nearest = slots.find((other) => other >= wanted) ?? slots.at(-1) ?? study.end.value;
    const sheet = await readSheet(study, isBlank ? wanted : nearest);
    sheet.editor.goTo(nodeAt(sheet.editor.game, path));
    if (request === this.requests) this.show(sheet);
  }

  /** A new game, which is not stored until it is changed. */
  async openBlank(studyId = MY_GAMES.id): Promise<void> {
    const study = await this.load(studyId);
    this.requests++;
    this.show(makeSheet(study, study.end.value, new Game()));
  }

  /** Nothing is replaced: the game takes the place of a blank one, or joins the user's games. */
  async add(game: Game): Promise<void> {
    if (!this.isBlank) await this.openBlank();
    this.put(game);
  }

  /** Stores a game in the open slot. */
  put(game: Game): void {
    const sheet = makeSheet(this.study, this.sheet.slot, game);
    saveSheet(sheet);
    this.show(sheet);
  }

  async addStudy(name: string, source: Source): Promise<void> {
    const isTaken = (candidate: string) =>
      this.studies.value.some((study) => study.name === candidate);
    let unique = name;
    for (let copy = 2; isTaken(unique); copy++) unique = `${name} (${copy})`;
    const record = { id: newId(), name: unique, gamesInFile: source.entries.length };
    await this.store.addStudy(record, source);
    await this.open(record.id);
  }

  async removeStudy({ record, edits, unreadable }: Study): Promise<void> {
    await this.store.removeStudy(record.id, [...edits.map(({ id }) => id), ...unreadable.value]);
    await this.listStudies();
    if (this.study.record.id === record.id) await this.open(MY_GAMES.id);
  }

  /** Whether the open game is a new one that has not been touched. */
  private get isBlank(): boolean {
    return this.sheet.slot === this.study.end.value;
  }

  private show(sheet: Sheet): void {
    batch(() => {
      this.analyse();
      this.current.value = sheet;
    });
  }

  private async listStudies(): Promise<StudyRecord[]> {
    const files = (await this.store.studies()).filter(({ id }) => id !== MY_GAMES.id);
    this.studies.value = [MY_GAMES, ...files];
    return this.studies.value;
  }

  private async load(studyId: string): Promise<Study> {
    if (studyId === this.study.record.id) return this.study;
    const record = (await this.listStudies()).find(({ id }) => id === studyId) ?? MY_GAMES;
    const source = await this.store.source(record.id);
    const gamesInFile = source?.entries.length ?? record.gamesInFile;
    const study = new Study({ ...record, gamesInFile }, source, this.store);
    study.takeIn(await this.storedGames(study));
    return study;
  }

  private storedGames({ record }: Study) {
    return this.store.games(record, () =>
      notify("Two tabs changed a game at the same time. Both versions are in the list."),
    );
  }

  /** Takes in what another tab has stored. */
  private async catchUp(): Promise<void> {
    const { study } = this;
    await this.listStudies();
    const stored = await this.storedGames(study);
    // What cannot be read just now has not been deleted.
    if (study !== this.study || this.store.failure.value) return;
    if (!this.studies.value.some(({ id }) => id === study.record.id)) return this.open(MY_GAMES.id);
    const { sheet, activity, isBlank } = this;
    const shown = study.editAt(sheet.slot)?.id;
    study.takeIn(stored);
    if (study.editAt(sheet.slot)?.id === shown) return;
    // A blank board stays blank, and a game that was moved to another slot is followed there.
    const slot = isBlank ? study.end.value : stored.games.find(({ id }) => id === shown)?.slot;
    await this.open(study.record.id, slot ?? sheet.slot, pathOf(sheet.editor.node));
    if (activity?.kind === "draft") this.activity = activity;
  }
}

export const desk = new Desk();

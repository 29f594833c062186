// The user's files, and the games of the open one.
import { useComputed, useSignal, useSignalEffect } from "@preact/signals";
import { ChevronLeft, ChevronRight, Plus, Trash2, X } from "lucide-preact";
import { useRef } from "preact/hooks";
import { desk, MY_GAMES } from "../app/desk.js";
import { attempt, notify, plural } from "../app/notices.js";
import type { Row } from "../study/study.js";
import { Button } from "./controls.js";
import { FileReport } from "./file-report.js";
import { useRevealCurrent } from "./use-reveal-current.js";

const PAGE_SIZE = 50;

export function Library() {
  const { study } = desk;
  const { id, name } = study.record;
  function removeStudy() {
    const count = study.edits.length;
    const loss = count > 0 ? ` Your changes to ${plural(count, "game")} go with it.` : "";
    if (confirm(`Remove ${name} from this browser?${loss}`)) return desk.removeStudy(study);
  }
  return (
    <section class="card library" aria-label="Games">
      <div class="row">
        <select
          class="grow"
          aria-label="File"
          value={id}
          onChange={({ currentTarget }) => attempt(() => desk.open(currentTarget.value))}
        >
          {desk.studies.value.map((other) => (
            <option key={other.id} value={other.id}>
              {other.name}
            </option>
          ))}
        </select>
        <Button class="icon" label={`Add a game to ${name}`} onClick={() => desk.openBlank(id)}>
          <Plus />
        </Button>
        {id !== MY_GAMES.id && (
          <Button class="icon" label={`Remove ${name}`} onClick={removeStudy}>
            <Trash2 />
          </Button>
        )}
      </div>
      <FileReport onPick={pickGame} />
      <UnreadableGames />
      <GameList key={id} />
      <DeletedGames />
    </section>
  );
}

function matching(query: string): number[] {
  const { study } = desk;
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return study.slots.value;
  return study.slots.value.filter((slot) => {
    const { title, detail, result } = study.rowAt(slot).label;
    const text = `${title} ${detail} ${result}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

function GameList() {
  const list = useRef<HTMLOListElement>(null);
  const query = useSignal("");
  const slots = useComputed(() => matching(query.value));
  const pageOfOpenGame = useComputed(() =>
    Math.floor(Math.max(0, slots.value.indexOf(desk.sheet.slot)) / PAGE_SIZE),
  );
  const page = useSignal(pageOfOpenGame.value);
  useSignalEffect(() => {
    void query.value;
    page.value = pageOfOpenGame.value;
  });
  useRevealCurrent(list, [desk.sheet, page.value]);
  const first = page.value * PAGE_SIZE;
  const shown = slots.value.slice(first, first + PAGE_SIZE);
  const total = slots.value.length;
  return (
    <>
      {desk.study.slots.value.length > 5 && (
        <input
          type="search"
          aria-label="Find a game"
          placeholder="Find a player, event or year"
          value={query.value}
          onInput={({ currentTarget }) => (query.value = currentTarget.value)}
        />
      )}
      <ol id="games" ref={list}>
        {shown.map((slot) => (
          <GameRow key={slot} slot={slot} row={desk.study.rowAt(slot)} />
        ))}
        {desk.study.slots.value.length === 0 && (
          <li class="hint empty">The games that you enter, paste or play are kept here.</li>
        )}
      </ol>
      <div class="row pages">
        <span id="game-count" class="hint grow">
          {total > PAGE_SIZE && `${first + 1}–${first + shown.length} of `}
          {plural(total, "game")}
        </span>
        {total > PAGE_SIZE && (
          <>
            <Button
              class="icon"
              label="Previous page"
              disabled={first === 0}
              onClick={() => page.value--}
            >
              <ChevronLeft />
            </Button>
            <Button
              class="icon"
              label="Next page"
              disabled={first + PAGE_SIZE >= total}
              onClick={() => page.value++}
            >
              <ChevronRight />
            </Button>
          </>
        )}
      </div>
    </>
  );
}

/** On a phone the list is far below the board. */
async function pickGame(slot: number): Promise<void> {
  await desk.open(desk.study.record.id, slot);
  scrollTo({ top: 0 });
}

async function restoreGame(slot: number): Promise<void> {
  await desk.study.setDeleted(slot, false);
  await pickGame(slot);
}

async function deleteGame(slot: number): Promise<void> {
  const { study } = desk;
  await study.setDeleted(slot, true);
  await desk.open(study.record.id, slot);
  notify("The game was deleted.", { label: "Undo", run: () => restoreGame(slot) });
}

function GameRow({ slot, row: { label, isBad, isEdited } }: { slot: number; row: Row }) {
  const isOpen = slot === desk.sheet.slot;
  return (
    <li aria-current={isOpen}>
      <button type="button" class="game" onClick={() => attempt(() => pickGame(slot))}>
        <b title={label.title}>{label.title}</b>
        <small>
          {isBad && <span class="blunder">Unreadable · </span>}
          {[`#${slot + 1}`, label.result, isEdited && "edited", label.detail]
            .filter(Boolean)
            .join(" · ")}
        </small>
      </button>
      {isOpen && (
        <Button class="icon" label="Delete this game" onClick={() => deleteGame(slot)}>
          <X />
        </Button>
      )}
    </li>
  );
}

function UnreadableGames() {
  const { study } = desk;
  const count = study.unreadable.value.length;
  if (count === 0) return null;
  const forget = () =>
    confirm(`Give up ${plural(count, "damaged game")} for good?`) && study.forgetUnreadable();
  return (
    <p class="error" role="alert">
      The browser's storage is damaged, and {plural(count, "game")} that you added or changed here
      cannot be read.{" "}
      <Button class="link" onClick={forget}>
        Give up on {count === 1 ? "it" : "them"}
      </Button>
    </p>
  );
}

function DeletedGames() {
  const { study } = desk;
  const { deleted } = study;
  if (deleted.length === 0) return null;
  const forget = () =>
    confirm(`Delete ${plural(deleted.length, "game")} for good?`) && study.forgetDeleted();
  return (
    <details>
      <summary>{plural(deleted.length, "deleted game")}</summary>
      <ul>
        {deleted.map(({ id, slot, label }) => (
          <li key={id}>
            <Button class="link" onClick={() => restoreGame(slot)}>
              Restore #{slot + 1}, {label.title}
            </Button>
          </li>
        ))}
      </ul>
      <Button class="link blunder" onClick={forget}>
        Delete for good
      </Button>
    </details>
  );
}

// What the page has to tell the user.
import { X } from "lucide-preact";
import { messageOf } from "../../board/errors.js";
import { desk } from "../app/desk.js";
import { dismissNotice, notice, takeOffer } from "../app/notices.js";
import { reading } from "../app/opening-files.js";
import { rescueWork } from "../app/saving-files.js";
import { isFileOver } from "../app/window-events.js";
import { wasErased } from "../storage/database.js";
import { Button } from "./controls.js";

export function Notices() {
  const shown = notice.value;
  const file = reading.value;
  return (
    <div class="notices" aria-live="polite">
      {isFileOver.value && <p class="drop">Drop a PGN file to open it</p>}
      {file && (
        <div class="toast slow">
          <span>Reading {file.name}</span>
          <progress value={file.share} />
          <Button onClick={file.cancel}>Cancel</Button>
        </div>
      )}
      {shown && (
        <div id="notice" class={`toast ${shown.isError ? "failed" : ""}`}>
          <span class="grow">{shown.text}</span>
          {shown.action && <Button onClick={takeOffer}>{shown.action.label}</Button>}
          <Button class="icon" label="Dismiss" onClick={dismissNotice}>
            <X />
          </Button>
        </div>
      )}
    </div>
  );
}

function explain(failure: unknown): string {
  const { name } = failure as Error;
  if (name === "QuotaExceededError") return "its storage is full";
  if (name === "VersionError")
    return "a newer Tabiya has stored its games here, so reload the page";
  return `it refuses to store anything (${messageOf(failure)})`;
}

function ErasureWarning() {
  return (
    <div id="storage-warning" class="toast failed" role="alert">
      <span class="grow">
        The browser found its storage damaged, and has erased the games that were kept there. Files
        on your disk are untouched.
      </span>
      <Button onClick={() => (wasErased.value = false)}>Dismiss</Button>
    </div>
  );
}

export function StorageWarning() {
  const { store } = desk;
  const failure = store.failure.value ?? store.fileFailure.value;
  if (!failure) return wasErased.value ? <ErasureWarning /> : null;
  const text = store.failure.value
    ? `The browser is not keeping your work: ${explain(failure)}. Save it as PGN before you close this tab.`
    : `The browser could not keep a file: ${explain(failure)}. The games that you change are kept.`;
  return (
    <div id="storage-warning" class="toast failed" role="alert">
      <span class="grow">{text}</span>
      <Button onClick={rescueWork}>Save PGN</Button>
      <Button onClick={() => store.retry()}>Try again</Button>
    </div>
  );
}

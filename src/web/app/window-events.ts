// What the page listens for everywhere: keys, pastes, dropped files and being closed.
import { effect, signal } from "@preact/signals";
import { desk } from "./desk.js";
import { dialog } from "./dialog.js";
import { isInText, onKeyDown } from "./keyboard.js";
import { attempt } from "./notices.js";
import { openFiles, openText } from "./opening-files.js";

export const isFileOver = signal(false);

function receive(event: Event, data: DataTransfer | null): void {
  const files = [...(data?.files ?? [])];
  if (!data || (files.length === 0 && isInText(event))) return;
  const text = data.getData("text/plain");
  event.preventDefault();
  dialog.value = undefined;
  void attempt(() => (files.length > 0 ? openFiles(files) : openText(text)));
}

export function listenToWindow(): void {
  addEventListener("keydown", onKeyDown);
  addEventListener("paste", (event) => receive(event, event.clipboardData));
  addEventListener("dragover", (event) => {
    event.preventDefault();
    isFileOver.value = event.dataTransfer?.types.includes("Files") ?? false;
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) isFileOver.value = false;
  });
  addEventListener("drop", (event) => {
    isFileOver.value = false;
    receive(event, event.dataTransfer);
  });
  effect(() => {
    if (desk.store.isSaved.value) return;
    const askFirst = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", askFirst);
    return () => removeEventListener("beforeunload", askFirst);
  });
}

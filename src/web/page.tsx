import { effect } from "@preact/signals";
import { render } from "preact";
import { keepBookmark, returnToBookmark } from "./app/bookmark.js";
import { desk } from "./app/desk.js";
import { analyseLive } from "./app/live-analysis.js";
import { report } from "./app/notices.js";
import { listenToWindow } from "./app/window-events.js";
import { labelOf } from "./study/label.js";
import { Page } from "./views/layout.js";

/** Both are favours that a browser may refuse, and the page works without them. */
function askToStay(): void {
  navigator.serviceWorker?.register("offline.js").catch(() => {});
  // Only once there is work to keep, since some browsers put the question to the user.
  const stop = effect(() => {
    if (desk.store.isSaved.value) return;
    navigator.storage?.persist().catch(() => {});
    queueMicrotask(() => stop());
  });
}

async function start(): Promise<void> {
  addEventListener("error", ({ error }) => error && report(error));
  await returnToBookmark().catch(async (error) => {
    await desk.openBlank();
    report(error);
  });
  keepBookmark();
  listenToWindow();
  render(<Page />, document.getElementById("page") as HTMLElement);
  effect(() => {
    document.title = `${labelOf(desk.editor.game.headers).title} · Tabiya`;
  });
  analyseLive();
  askToStay();
}

void start();

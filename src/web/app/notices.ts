// The one message that the page is showing.
import { signal } from "@preact/signals";
import { messageOf } from "../../board/errors.js";

export interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run: () => unknown };
}

const MENTION_MS = 3000;

export const notice = signal<Notice | undefined>();

export function notify(text: string, action?: Notice["action"]): void {
  notice.value = { text, action };
}

/** For news that does not matter if it is missed. */
export function mention(text: string): void {
  notify(text);
  setTimeout(() => notice.value?.text === text && dismissNotice(), MENTION_MS);
}

export function dismissNotice(): void {
  notice.value = undefined;
}

/** Does what the notice offers. */
export function takeOffer(): unknown {
  const action = notice.value?.action;
  dismissNotice();
  return action?.run();
}

export function report(error: unknown): void {
  notice.value = { text: messageOf(error), isError: true };
}

/** Runs what the user asked for, and shows them any failure. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    report(error);
  }
}

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

import { signal } from "@preact/signals";

export type DialogName = "open" | "save" | "play" | "tags" | "help" | "move";

/** The dialog that is open. */
export const dialog = signal<DialogName | undefined>();

export const showing = (name: DialogName) => () => {
  dialog.value = name;
};

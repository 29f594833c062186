// Small things that are nice to find again, and no loss if the browser will not keep them.
import { effect, type Signal, signal } from "@preact/signals";

type Area = "localStorage" | "sessionStorage";

const keyOf = (name: string) => `tabiya-1-${name}`;

export function recall<Value>(area: Area, name: string): Value | undefined {
  try {
    return JSON.parse(window[area].getItem(keyOf(name)) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(area: Area, name: string, value: unknown): void {
  try {
    window[area].setItem(keyOf(name), JSON.stringify(value));
  } catch {
    // The store tells the user when storage fails, since only there is work at stake.
  }
}

/** With `choices`, a stored value that is not among them is passed over. */
export function setting<Value>(name: string, initial: Value, choices?: Value[]): Signal<Value> {
  const stored = recall<Value>("localStorage", name) as Value;
  const isSound = choices?.includes(stored) ?? typeof stored === typeof initial;
  const current = signal(isSound ? stored : initial);
  effect(() => remember("localStorage", name, current.value));
  return current;
}

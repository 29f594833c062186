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

export function setting<Value>(name: string, initial: Value): Signal<Value> {
  const stored = recall<Value>("localStorage", name);
  const current = signal(typeof stored === typeof initial ? (stored as Value) : initial);
  effect(() => remember("localStorage", name, current.value));
  return current;
}

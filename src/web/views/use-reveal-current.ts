import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** Scrolls only the list: `scrollIntoView` would scroll a phone's board away. */
function reveal(list: HTMLElement): void {
  const item = list.querySelector("[aria-current=true]");
  if (!item) return void list.scrollTo(0, 0);
  const [outer, inner] = [list.getBoundingClientRect(), item.getBoundingClientRect()];
  // On a phone, the window shows only the top of the list.
  const height = Math.min(outer.height, Math.max(innerHeight - outer.top, 3 * inner.height));
  const offset = inner.top - outer.top;
  // With room to spare below it, where a move's comment is.
  const room = height - 3 * inner.height;
  if (offset < 0 || offset > room) list.scrollTop += offset - Math.max(0, room) / 3;
}

/** Keeps a list's current item in view, whenever `inputs` or the list's size change. */
export function useRevealCurrent(list: RefObject<HTMLElement | null>, inputs: unknown[]): void {
  useLayoutEffect(() => {
    const element = list.current as HTMLElement;
    // An observer reports once at the start too, by when the items have been drawn.
    const observer = new ResizeObserver(() => reveal(element));
    observer.observe(element);
    return () => observer.disconnect();
  }, inputs);
}

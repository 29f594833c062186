import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** Scrolls only the list: `scrollIntoView` would scroll a phone's board away. */
function reveal(list: HTMLElement): void {
  const item = list.querySelector("[aria-current=true]");
  if (!item) return void list.scrollTo(0, 0);
  const [outer, inner] = [list.getBoundingClientRect(), item.getBoundingClientRect()];
  // With room to spare below it, where a move's comment is.
  const isInView = inner.top >= outer.top && inner.bottom + 2 * inner.height <= outer.bottom;
  if (!isInView) list.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 3;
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

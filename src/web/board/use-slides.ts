import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Color, makePiece } from "../../library/pieces.js";
import type { Placement } from "../../library/placement.js";
import type { Square } from "../../library/squares.js";
import { pointOf } from "./geometry.js";

const SLIDE_MS = 160;

/** The pieces that have plainly moved: one of a kind left a square, and one arrived on another. */
function slidesBetween(before: Placement, after: Placement): [from: Square, to: Square][] {
  const kinds = new Map([...after].map(([, piece]) => [makePiece(piece), piece]));
  return [...kinds.values()].flatMap((piece) => {
    const left = [...before.pieces(piece).difference(after.pieces(piece))];
    const arrived = [...after.pieces(piece).difference(before.pieces(piece))];
    return left.length === 1 && arrived.length === 1 ? [[left[0], arrived[0]]] : [];
  });
}

/** Slides pieces to their new squares, apart from one that the user's own hand just put down. */
export function useSlides(
  board: RefObject<HTMLElement | null>,
  position: Placement,
  orientation: Color,
  droppedOn: RefObject<Square | undefined>,
): void {
  const previous = useRef(position);
  useLayoutEffect(() => {
    const slides = slidesBetween(previous.current, position).filter(
      ([, to]) => to !== droppedOn.current,
    );
    previous.current = position;
    droppedOn.current = undefined;
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    for (const [from, to] of slides) {
      const [start, end] = [pointOf(from, orientation), pointOf(to, orientation)];
      const offset = `${(start.x - end.x) * 100}% ${(start.y - end.y) * 100}%`;
      board.current
        ?.querySelector(`[data-square=${to}] .piece`)
        ?.animate(
          { translate: [offset, "0 0"], zIndex: [2, 2] },
          { duration: SLIDE_MS, easing: "ease-out" },
        );
    }
  }, [position]);
}

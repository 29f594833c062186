// Turns a mouse, a pen or a finger on the board into presses, drags and drawings.
import { useSignal } from "@preact/signals";
import type { TargetedPointerEvent } from "preact";
import { useRef } from "preact/hooks";
import type { Color } from "../../library/pieces.js";
import type { Square } from "../../library/squares.js";
import type { Pen, Shape } from "../study/shapes.js";
import { distance, type Point, squareAt } from "./geometry.js";

export interface BoardInput {
  canLift(square: Square): boolean;
  onLift(square: Square): void;
  /** `to` is undefined off the board. */
  onDrop(from: Square, to: Square | undefined): void;
  /** A click, a tap, or Enter. */
  onPress(square: Square): void;
  onDraw?(shape: Shape): void;
}

type BoardEvent = TargetedPointerEvent<HTMLElement>;

const RIGHT_BUTTON = 2;
/** In squares. A hand that moves less than this is still clicking. */
const DRAG_DISTANCE = 0.15;

function pointUnder({ currentTarget, clientX, clientY }: BoardEvent): Point {
  const { left, top, width } = currentTarget.getBoundingClientRect();
  return { x: ((clientX - left) / width) * 8, y: ((clientY - top) / width) * 8 };
}

function penFor({ shiftKey, ctrlKey, altKey }: BoardEvent): Pen {
  if (shiftKey || ctrlKey) return altKey ? "yellow" : "red";
  return altKey ? "blue" : "green";
}

export function usePointer(orientation: Color, input: BoardInput) {
  const start = useRef<{ from: Square; point: Point } | undefined>(undefined);
  const droppedOn = useRef<Square | undefined>(undefined);
  const dragged = useSignal<Square | undefined>(undefined);
  const hand = useSignal<Point>({ x: 0, y: 0 });
  const sketch = useSignal<Shape | undefined>(undefined);

  function reset(): void {
    start.current = undefined;
    dragged.value = undefined;
    sketch.value = undefined;
  }

  function onPointerDown(event: BoardEvent): void {
    const point = pointUnder(event);
    const from = squareAt(point, orientation);
    reset();
    if (!from || !event.isPrimary) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    if (event.button === 0) start.current = { from, point };
    else if (event.button === RIGHT_BUTTON && input.onDraw)
      sketch.value = { from, to: from, pen: penFor(event) };
  }

  function onPointerMove(event: BoardEvent): void {
    const point = pointUnder(event);
    const to = squareAt(point, orientation);
    if (sketch.value && to && to !== sketch.value.to) sketch.value = { ...sketch.value, to };
    if (!start.current) return;
    const { from } = start.current;
    hand.value = point;
    if (dragged.value || distance(point, start.current.point) < DRAG_DISTANCE) return;
    if (!input.canLift(from)) return;
    dragged.value = from;
    input.onLift(from);
  }

  function onPointerUp(event: BoardEvent): void {
    const square = squareAt(pointUnder(event), orientation);
    if (sketch.value) input.onDraw?.(sketch.value);
    else if (dragged.value && square !== dragged.value) {
      droppedOn.current = square;
      input.onDrop(dragged.value, square);
    } else if (!dragged.value && square && square === start.current?.from) input.onPress(square);
    reset();
  }

  return {
    dragged,
    hand,
    droppedOn,
    sketch,
    handlers: { onPointerDown, onPointerMove, onPointerUp, onPointerCancel: reset },
  };
}

// The board knows no rules. It shows pieces and marks, and reports what hands and keys do to it.
import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import type { Color, Piece } from "../../library/pieces.js";
import type { Placement } from "../../library/placement.js";
import { type Square, squareColor } from "../../library/squares.js";
import type { Glyph } from "../study/glyphs.js";
import type { Shape } from "../study/shapes.js";
import { type Point, pointOf, squareAt, squaresInView } from "./geometry.js";
import { nameOf, PieceImage } from "./piece.js";
import { Shapes } from "./shapes.js";
import { type BoardInput, usePointer } from "./use-pointer.js";
import { useSlides } from "./use-slides.js";

type Mark = "last-move" | "check" | "selected" | "target";

interface BoardProps {
  position: Placement;
  orientation: Color;
  input: BoardInput;
  marks: Partial<Record<Mark, (Square | undefined)[]>>;
  shapes?: Shape[];
  badge?: { square: Square; glyph: Glyph };
  /** Keys other than the arrows, pressed on a square. True if the key was used. */
  onKey?: (key: string, square: Square) => boolean;
  children?: ComponentChildren;
}

const STEPS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function Board(props: BoardProps) {
  const { position, orientation, input, marks, shapes = [], badge, onKey, children } = props;
  const board = useRef<HTMLFieldSetElement>(null);
  const focused = useSignal<Square>("e2");
  const { dragged, hand, droppedOn, sketch, handlers } = usePointer(orientation, input);
  const held = dragged.value && position.get(dragged.value);
  useSlides(board, position, orientation, droppedOn);

  function onKeyDown(event: KeyboardEvent, square: Square): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = STEPS[event.key];
    if (step) {
      const { x, y } = pointOf(square, orientation);
      const next = squareAt({ x: x + step.x, y: y + step.y }, orientation) ?? square;
      board.current?.querySelector<HTMLElement>(`[data-square=${next}]`)?.focus();
    }
    if (step || onKey?.(event.key, square)) event.preventDefault();
  }

  function drawSquare(square: Square, place: number) {
    const piece = position.get(square);
    const own = Object.keys(marks).filter((mark) => marks[mark as Mark]?.includes(square));
    if (input.canLift(square)) own.push(square === dragged.value ? "lifted" : "liftable");
    return (
      <button
        key={square}
        type="button"
        class={["square", squareColor(square), ...own].join(" ")}
        data-square={square}
        data-rank={place % 8 === 0 ? square[1] : undefined}
        data-file={place >= 56 ? square[0] : undefined}
        aria-label={piece ? `${square}, ${nameOf(piece)}` : square}
        aria-pressed={own.includes("selected") || undefined}
        tabIndex={square === focused.value ? 0 : -1}
        onFocus={() => (focused.value = square)}
        onKeyDown={(event) => onKeyDown(event, square)}
        // Only keys and screen readers click with no count. Pointers are followed on the board.
        onClick={({ detail }) => detail === 0 && input.onPress(square)}
      >
        {piece && <PieceImage piece={piece} />}
        {badge?.square === square && (
          <b class={`badge ${badge.glyph.tone}`}>{badge.glyph.symbol}</b>
        )}
      </button>
    );
  }

  return (
    <div class="board">
      <fieldset
        id="squares"
        ref={board}
        aria-label="Board"
        {...handlers}
        onMouseDown={releaseFocus}
        onContextMenu={(event) => event.preventDefault()}
      >
        {squaresInView(orientation).map(drawSquare)}
      </fieldset>
      <Shapes
        shapes={sketch.value ? [...shapes, sketch.value] : shapes}
        orientation={orientation}
      />
      {held && <HeldPiece piece={held} hand={hand} />}
      {children}
    </div>
  );
}

/** After a click the arrow keys should step through the game, not through squares or text. */
function releaseFocus(event: MouseEvent): void {
  event.preventDefault();
  (document.activeElement as HTMLElement | null)?.blur();
}

function HeldPiece({ piece, hand }: { piece: Piece; hand: ReadonlySignal<Point> }) {
  const { x, y } = hand.value;
  return (
    <div class="held" style={{ translate: `${(x - 0.5) * 100}% ${(y - 0.5) * 100}%` }}>
      <PieceImage piece={piece} />
    </div>
  );
}

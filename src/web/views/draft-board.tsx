// The board of a position that is being set up, between its two palettes.
import { useSignal } from "@preact/signals";
import { Eraser, Hand } from "lucide-preact";
import { type Color, opposite, type Piece, parsePiece, ROLES } from "../../library/pieces.js";
import type { Square } from "../../library/squares.js";
import { desk } from "../app/desk.js";
import type { Brush, PositionDraft } from "../app/position-draft.js";
import { Board } from "../board/board.js";
import type { Point } from "../board/geometry.js";
import { nameOf, PieceImage } from "../board/piece.js";
import type { BoardInput } from "../board/use-pointer.js";
import { Button } from "./controls.js";

export function DraftBoard({ draft }: { draft: PositionDraft }) {
  const selected = useSignal<Square | undefined>(undefined);
  const orientation = desk.orientation.value;
  const input: BoardInput = {
    canLift: (square) => draft.position.get(square) !== undefined,
    onLift: () => (selected.value = undefined),
    onDrop: (from, to) => draft.move(from, to),
    onPress(square) {
      const [brush, from] = [draft.brush.value, selected.value];
      selected.value = undefined;
      if (brush !== "hand") draft.paint(square, brush);
      else if (from) draft.move(from, square);
      else if (input.canLift(square)) selected.value = square;
    },
  };
  function onKey(key: string, square: Square): boolean {
    if (/^[kqrbnp]$/i.test(key)) draft.paint(square, parsePiece(key));
    else if (key === "Delete" || key === "Backspace") draft.paint(square, "eraser");
    else return false;
    return true;
  }
  return (
    <>
      <Palette draft={draft} color={opposite(orientation)} />
      <Board
        position={draft.position}
        orientation={orientation}
        input={input}
        marks={{ selected: [selected.value] }}
        onKey={onKey}
      />
      <Palette draft={draft} color={orientation} />
    </>
  );
}

const brushName = (brush: Brush) => (typeof brush === "string" ? brush : nameOf(brush));

function Palette({ draft, color }: { draft: PositionDraft; color: Color }) {
  const brushes: Brush[] = ["hand", ...ROLES.map((role) => ({ color, role })), "eraser"];
  const faceOf = (brush: Brush) => {
    if (typeof brush === "string") return brush === "hand" ? <Hand /> : <Eraser />;
    return <SparePiece piece={brush} onDrop={(square) => draft.put(square, brush)} />;
  };
  return (
    <div class="palette">
      {brushes.map((brush) => (
        <Button
          label={brushName(brush)}
          isPressed={brushName(brush) === brushName(draft.brush.value)}
          onClick={() => (draft.brush.value = brush)}
        >
          {faceOf(brush)}
        </Button>
      ))}
    </div>
  );
}

/** A piece that can be dragged onto the board. */
function SparePiece({ piece, onDrop }: { piece: Piece; onDrop: (square: Square) => void }) {
  const hand = useSignal<Point | undefined>(undefined);
  function drop({ clientX, clientY }: PointerEvent): void {
    const square = document.elementFromPoint(clientX, clientY)?.getAttribute("data-square");
    if (square) onDrop(square as Square);
  }
  return (
    <span
      class="spare"
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
        if (currentTarget.hasPointerCapture(pointerId)) hand.value = { x: clientX, y: clientY };
      }}
      onPointerUp={drop}
      onLostPointerCapture={() => (hand.value = undefined)}
    >
      <PieceImage piece={piece} />
      {hand.value && (
        <span class="carried" style={{ left: `${hand.value.x}px`, top: `${hand.value.y}px` }}>
          <PieceImage piece={piece} />
        </span>
      )}
    </span>
  );
}

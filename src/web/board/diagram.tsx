import type { Chess } from "../../library/chess.js";
import type { Color } from "../../library/pieces.js";
import { squareColor } from "../../library/squares.js";
import { squaresInView } from "./geometry.js";
import { PieceImage } from "./piece.js";

/** A small board that is only to be looked at. */
export function Diagram({ chess, orientation }: { chess: Chess; orientation: Color }) {
  const { from, to } = chess.lastMove() ?? {};
  return (
    <div class="diagram" aria-hidden="true">
      {squaresInView(orientation).map((square) => {
        const piece = chess.get(square);
        const mark = square === from || square === to ? "last-move" : "";
        return (
          <div class={`square ${squareColor(square)} ${mark}`}>
            {piece && <PieceImage piece={piece} />}
          </div>
        );
      })}
    </div>
  );
}

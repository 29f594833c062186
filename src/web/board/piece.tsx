import { makePiece, type Piece } from "../../library/pieces.js";

export const nameOf = ({ color, role }: Piece): string => `${color} ${role}`;

/** The build puts the art into index.html, with ids such as `wk` for White's king. */
export function PieceImage({ piece }: { piece: Piece }) {
  return (
    <svg class="piece" viewBox="0 0 40 40" aria-hidden="true">
      <use href={`#${piece.color[0]}${makePiece(piece).toLowerCase()}`} />
    </svg>
  );
}

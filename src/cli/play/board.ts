import type { Chess } from "../../library/chess.js";
import { type Color, makePiece, ROLES } from "../../library/pieces.js";
import { FILES, RANKS, type Square, squareColor } from "../../library/squares.js";

/** Solid shapes for both sides, told apart by ink: the hollow ones are faint on most terminals. */
const SHAPES = ["♟\uFE0E", "♞", "♝", "♜", "♛", "♚"];
// Numbers in the 256-colour palette.
const INK = { white: 231, black: 16 };
const PAPER = { light: 180, dark: 137, moved: 143, check: 167 };

/** The board from one player's side. Without colour, it is FEN letters and dots. */
export function drawBoard(chess: Chess, side: Color, isColored: boolean): string {
  const files = side === "white" ? FILES : FILES.toReversed();
  const ranks = side === "white" ? RANKS.toReversed() : RANKS;
  const last = chess.lastMove();

  const drawSquare = (square: Square): string => {
    const piece = chess.get(square);
    if (!isColored) return ` ${piece ? makePiece(piece) : "."} `;
    const isInCheck = chess.isCheck() && piece?.role === "king" && piece.color === chess.turn;
    const hasMoved = square === last?.from || square === last?.to;
    const paper = PAPER[isInCheck ? "check" : hasMoved ? "moved" : squareColor(square)];
    const shape = piece ? SHAPES[ROLES.indexOf(piece.role)] : " ";
    return `\x1b[48;5;${paper};38;5;${INK[piece?.color ?? "black"]}m ${shape} \x1b[0m`;
  };

  const rows = ranks.map(
    (rank) => ` ${rank} ${files.map((file) => drawSquare(`${file}${rank}`)).join("")}`,
  );
  return ["", ...rows, `    ${files.join("  ")}`, ""].join("\n");
}

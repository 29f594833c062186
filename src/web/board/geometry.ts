// Where squares are on the screen, counted in squares from the top left corner.
import type { Color } from "../../library/pieces.js";
import { SQUARES, type Square, squareIndex } from "../../library/squares.js";

export interface Point {
  x: number;
  y: number;
}

/** Turns a square's index into its place in reading order, and back. */
const mirror = (index: number, orientation: Color) => index ^ (orientation === "white" ? 56 : 7);

export function pointOf(square: Square, orientation: Color): Point {
  const place = mirror(squareIndex(square), orientation);
  return { x: place % 8, y: place >> 3 };
}

export function squareAt({ x, y }: Point, orientation: Color): Square | undefined {
  if (x < 0 || x >= 8 || y < 0 || y >= 8) return undefined;
  return SQUARES[mirror(Math.floor(y) * 8 + Math.floor(x), orientation)];
}

export const squaresInView = (orientation: Color): Square[] =>
  SQUARES.map((_, place) => SQUARES[mirror(place, orientation)]);

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

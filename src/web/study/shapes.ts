// Arrows and circles, kept in comments as [%cal Ge2e4] and [%csl Re4], as Lichess and ChessBase do.
import type { GameNode } from "../../game/tree.js";
import type { Square } from "../../library/squares.js";

const PENS = { G: "green", R: "red", B: "blue", Y: "yellow" } as const;

export type Pen = (typeof PENS)[keyof typeof PENS];

/** An arrow, or a circle where both squares are the same. */
export interface Shape {
  from: Square;
  to: Square;
  pen: Pen | "best" | "runner-up";
}

const COMMAND = /\[%c[as]l\s[^\]]*\]/g;
const SHAPE = /([GRBY])([a-h][1-8])([a-h][1-8])?/g;

/** A drop has no square to start from, and so gets a circle. */
export function shapeOfMove(uci: string, pen: Shape["pen"]): Shape {
  const to = uci.slice(2, 4) as Square;
  return { from: uci[1] === "@" ? to : (uci.slice(0, 2) as Square), to, pen };
}

export function shapesOf({ comments }: GameNode): Shape[] {
  const commands = comments.join(" ").match(COMMAND) ?? [];
  return [...commands.join().matchAll(SHAPE)].map(([, letter, from, to = from]) => ({
    from: from as Square,
    to: to as Square,
    pen: PENS[letter as keyof typeof PENS],
  }));
}

/** Draws a shape, or rubs it out if it is there in the same colour. */
export function toggleShape(node: GameNode, shape: Shape): void {
  const drawn = shapesOf(node);
  const same = drawn.find(({ from, to }) => from === shape.from && to === shape.to);
  const shapes = drawn.filter((other) => other !== same);
  if (same?.pen !== shape.pen) shapes.push(shape);
  const circles = shapes.filter(({ from, to }) => from === to);
  const arrows = shapes.filter(({ from, to }) => from !== to);
  node.comments = [
    makeCommand("csl", circles) + makeCommand("cal", arrows),
    ...node.comments.map((comment) => comment.replace(COMMAND, "").trim()),
  ].filter((comment) => comment !== "");
}

function makeCommand(name: string, shapes: Shape[]): string {
  const items = shapes.map(
    ({ from, to, pen }) => pen[0].toUpperCase() + from + (from === to ? "" : to),
  );
  return items.length > 0 ? `[%${name} ${items.join(",")}]` : "";
}

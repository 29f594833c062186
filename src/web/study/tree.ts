// Finding one's way in a game's tree.
import { ChessError } from "../../board/errors.js";
import type { Game, GameNode } from "../../game/tree.js";
import type { Chess } from "../../library/chess.js";
import { Setup } from "../../library/setup.js";

/** Which variation to take at each step from the root. Unlike a node, it can be stored. */
export type Path = number[];

export const isPath = (value: unknown): value is Path =>
  Array.isArray(value) && value.every(Number.isInteger);

/** The node, the one before it, and so on back to the first move. */
function* movesBackFrom(node: GameNode): Generator<GameNode> {
  for (let step = node; step.parent; step = step.parent) yield step;
}

export const siblingsOf = (node: GameNode): readonly GameNode[] => node.parent?.variations ?? [];

export const pathOf = (node: GameNode): Path =>
  [...movesBackFrom(node)].map((step) => siblingsOf(step).indexOf(step)).reverse();

/** Goes as far along the path as the game allows. */
export function nodeAt(game: Game, path: Path): GameNode {
  let node = game.root;
  for (const index of path) {
    if (!node.variations[index]) break;
    node = node.variations[index];
  }
  return node;
}

/** The node itself or, if it has been removed from its game, where it was cut off. */
export const lastInGame = (node: GameNode): GameNode =>
  [...movesBackFrom(node)].findLast((step) => !siblingsOf(step).includes(step))?.parent ?? node;

/** The moves that start side lines on the way to a node, the nearest first. */
export const branchesTo = (node: GameNode): GameNode[] =>
  [...movesBackFrom(node)].filter((step) => !step.isMainVariation());

/** The first move of the variation above or below, at this move or where its side line began. */
export function neighbourOf(node: GameNode, step: 1 | -1): GameNode | undefined {
  const fork = siblingsOf(node).length > 1 ? node : branchesTo(node)[0];
  return fork && siblingsOf(fork)[siblingsOf(fork).indexOf(fork) + step];
}

/** Counts a move and all that follow it, side lines included. */
export function countMoves(first: GameNode): number {
  const nodes = [first];
  for (const node of nodes) nodes.push(...node.variations);
  return nodes.length;
}

/** A lesson's diagram need not be a legal position, and is then only a `Setup`. */
export function positionAt(node: GameNode): Chess | Setup {
  try {
    return node.position();
  } catch (error) {
    if (!(error instanceof ChessError)) throw error;
    return new Setup(node.game.headers.get("FEN"));
  }
}

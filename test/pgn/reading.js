// Reading PGN in tests, and what came of it in a form that is easy to compare.
import { makePgn, parsePgn } from "tabiya";

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** Options for a reader, and the lists that they fill. */
export function listen(options) {
  const errors = [];
  const warnings = [];
  const onError = (error) => errors.push(error);
  const onWarning = (warning) => warnings.push(warning);
  return { errors, warnings, options: { ...options, onError, onWarning } };
}

export function readAll(input, encoding) {
  const { errors, warnings, options } = listen({ encoding });
  return { games: parsePgn(input, options), errors, warnings };
}

export const movesOf = (game, options) =>
  makePgn(game, { headers: false, width: Number.POSITIVE_INFINITY, ...options }).trim();

export const tagOf = (name) => (game) => game.headers.get(name);

const treeOf = ({ move, comments, startingComments, nags, variations }) => [
  move?.uci,
  comments,
  startingComments,
  nags,
  variations.map(treeOf),
];

/** All that a game holds, found without the writer. */
export const contentOf = ({ headers, escapes, root }) =>
  JSON.stringify([
    [...headers].sort(),
    escapes,
    root.comments,
    root.nags,
    root.variations.map(treeOf),
  ]);

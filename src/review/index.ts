export { annotateGame } from "./annotate.js";
export { type ReviewEngine, reviewGame } from "./review.js";
export { winningChance } from "./scores.js";
export type * from "./types.js";

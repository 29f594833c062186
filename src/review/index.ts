export { annotateGame } from "./annotate.js";
export { reviewGame } from "./review.js";
export { winningChance } from "./scores.js";
export type * from "./types.js";

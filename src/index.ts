export { ChessError } from "./board/errors.js";
export { Engine } from "./engine/engine.js";
export type * from "./engine/types.js";

export { openBook } from "./book/open-book.js";
export * from "./browser.js";
export { Engine } from "./engine/engine.js";
export type * from "./engine/types.js";

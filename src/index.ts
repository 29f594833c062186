export { openBook } from "./book/open-book.js";
export * from "./browser.js";
export { Engine } from "./engine/engine.js";
export type * from "./engine/types.js";
export type { TablebaseSource, TableCount } from "./syzygy/source.js";
export {
  openTablebase,
  type Tablebase,
  type TablebaseMove,
  type TablebaseOptions,
  type TablebaseResult,
} from "./syzygy/tablebase.js";

// The page's one engine. It serves calls in turn, so whoever starts a search also aborts it.
import { computed } from "@preact/signals";
import { messageOf } from "../../board/errors.js";
import { Engine } from "../../engine/engine.js";
import type { Analysis, AnalysisRequest } from "../../engine/types.js";
import { Chess } from "../../library/chess.js";
import { requireStandard } from "../../variants/names.js";
import { desk } from "./desk.js";

const HASH_MEGABYTES = 64;
const MAX_THREADS = 8;

let instance: Engine | undefined;

export function engine(): Engine {
  // Threads share memory, which only an isolated page may. One core is left for the page itself.
  const cores = crossOriginIsolated ? navigator.hardwareConcurrency - 1 : 1;
  instance ??= new Engine({
    hash: HASH_MEGABYTES,
    threads: Math.max(1, Math.min(cores, MAX_THREADS)),
  });
  return instance;
}

/** Castling comes back as king takes rook, which is never ambiguous. */
export function analyse(chess: Chess, request: AnalysisRequest): Promise<Analysis> {
  const moves = chess.history().map(({ uci }) => uci);
  return engine().analyze({ fen: chess.start().fen(), moves, chess960: true, ...request });
}

/** Why the engine cannot work on the open game. */
export const refusal = computed((): string | undefined => {
  const { editor, flaw } = desk.sheet;
  if (flaw) return "This game could not be read";
  try {
    const { position } = editor;
    requireStandard(editor.game.variant);
    if (position instanceof Chess) return undefined;
    return `This diagram is not a legal position: ${position.status()[0]?.message}`;
  } catch (error) {
    return messageOf(error);
  }
});

// The entry of dist/tabiya.js: a worker that speaks UCI by messages, a line in each, as stockfish.js does.
import { UciSession } from "./uci/session.js";

/** Sites know Stockfish's way of saying that there is no move, and not the protocol's. */
const asStockfish = (line: string) => (line === "bestmove 0000" ? "bestmove (none)" : line);

const session = new UciSession({
  write(lines) {
    for (const line of lines.join("\n").split("\n")) postMessage(asStockfish(line));
  },
  onEnded: () => close(),
  // A site that takes this file from another origin wraps it in a blob, which it may since have revoked.
  workerUrl: /^(blob|data):/.test(location.href) ? undefined : location.href,
});

addEventListener("message", ({ data }) => {
  for (const line of String(data).split(/[\r\n]/)) session.onLine(line);
});

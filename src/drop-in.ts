// The entry of dist/tabiya.js: a worker that speaks UCI by messages, a line in each, as stockfish.js does.
import { UciSession } from "./uci/session.js";

const session = new UciSession({
  write(lines) {
    for (const line of lines) postMessage(line);
  },
  onEnded: () => close(),
  workerUrl: location.href,
});

addEventListener("message", ({ data }) => {
  for (const line of String(data).split(/[\r\n]/)) session.onLine(line);
});

import { LineSplitter } from "../notation/lines.js";
import { MAX_LINE_BYTES, UciSession } from "./session.js";

/** Speaks UCI on standard input and output until `quit` or the end of input. */
export function speakUci(): void {
  const { stdin, stdout } = process;
  const session = new UciSession({
    write: (lines) => stdout.write(`${lines.join("\n")}\n`),
    onEnded: () => stdout.write("", () => process.exit(0)),
    isTunable: Boolean(process.env.TABIYA_TUNING),
  });
  const splitter = new LineSplitter(session, MAX_LINE_BYTES);
  const endInput = () => {
    splitter.end();
    session.onEndOfInput();
  };
  // The GUI has gone, so there is nobody to tell.
  stdout.on("error", () => process.exit(0));
  stdin.on("data", (chunk: Buffer) => splitter.write(chunk));
  stdin.on("end", endInput).on("error", endInput);
}

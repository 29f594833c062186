// Run as a process by play/terminal.ts: asks one question, and sends back the answer.
import { getRawInput, question } from "readline-sync";

/** How readline-sync marks Ctrl-D. */
const END_OF_INPUT = "\0";

const answer = question(process.argv[2], { history: false });
if (!getRawInput().endsWith(END_OF_INPUT)) process.send?.(answer.trim());

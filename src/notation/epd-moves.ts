import type { EpdOperand } from "./epd-opcodes.js";

const MOVE_NUMBER = /^\d*(?:\.+|…)/;
const ALTERNATIVES = /\/(?=[A-Za-z][\w-])/;
/** A check, a verdict, a result or an "or", which says nothing of which move is meant. */
const ASIDE = /^(?:[+#!?=/±∓⩲⩱∞]*|[+=/]+-|-[+/]+|\$\d+|1-0|0-1|1\/2-1\/2|\*|e\.?p\.?|mate|or)$/;

/** The moves among operands, without the marks and move numbers that collections put around them. */
export function moveTexts(operands: EpdOperand[]): string[] {
  return operands
    .flatMap(({ text }) => text.split(/[\s,]+/))
    .join(" ")
    .replace(/(?<=[18]) ?= ?(?=[QRBN](?![\w-]))/g, "=")
    .split(" ")
    .flatMap((word) => word.replace(MOVE_NUMBER, "").split(ALTERNATIVES))
    .filter((word) => !ASIDE.test(word));
}

// EPD's syntax. What the operands mean is for library/epd.ts to say.
import { ChessError } from "../board/errors.js";

export const MAX_EPD_LENGTH = 65_536;

export interface EpdOperand {
  text: string;
  isQuoted: boolean;
}

export interface EpdFields {
  /** Four fields, or six where the line had counters. */
  fen: string;
  operations: [opcode: string, operands: EpdOperand[]][];
}

export const invalidEpd = (reason: string) =>
  new ChessError("invalid-epd", `Invalid EPD: ${reason}`);

const OPCODE = /^[A-Za-z]\w*$/;
const FEN = /^(?:[^\s;]+\s+){3}[^\s;]+(?:\s+\+?\d+(?:\+\d+)?(?=[\s;]|$)){0,3}/;
const TOKEN = /"((?:[^"\\]|\\.)*)"|[“”]([^“”]*)[“”]|[^\s;]+|;/g;

export function splitEpd(text: string): EpdFields {
  if (text.length > MAX_EPD_LENGTH)
    throw invalidEpd(`it is over ${MAX_EPD_LENGTH} characters long`);
  const line = text.trim();
  const fen = FEN.exec(line)?.[0];
  if (!fen)
    throw invalidEpd("it needs a board, a side to move, castling rights and an en passant square");
  const operations: EpdFields["operations"] = [];
  let operands: EpdOperand[] | undefined;
  for (const [token, escaped, curly] of line.slice(fen.length).matchAll(TOKEN)) {
    const quoted = escaped?.replace(/\\(["\\])/g, "$1") ?? curly;
    if (token === ";") operands = undefined;
    else if (quoted === undefined && token.startsWith('"'))
      throw invalidEpd(`the quote at ${token} is never closed`);
    else if (operands) operands.push({ text: quoted ?? token, isQuoted: quoted !== undefined });
    else {
      operands = [];
      operations.push([checkOpcode(token), operands]);
    }
  }
  return { fen, operations };
}

export function joinEpd({ fen, operations }: EpdFields): string {
  const write = ({ text, isQuoted }: EpdOperand) =>
    isQuoted ? `"${text.replace(/["\\]/g, "\\$&").replace(/[\r\n\u2028\u2029]+/g, " ")}"` : text;
  return [
    fen,
    ...operations.map(
      ([opcode, operands]) => `${[checkOpcode(opcode), ...operands.map(write)].join(" ")};`,
    ),
  ].join(" ");
}

function checkOpcode(opcode: string): string {
  if (!OPCODE.test(opcode)) throw invalidEpd(`"${opcode}" is not an opcode`);
  return opcode;
}

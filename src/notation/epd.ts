// EPD's syntax. What the operands mean is for library/epd.ts to say.
import { ChessError } from "../board/errors.js";
import { moveTexts } from "./epd-moves.js";
import { type EpdOperand, kindOf, opensOperation } from "./epd-opcodes.js";

export const MAX_EPD_LENGTH = 65_536;

export type EpdOperation = [opcode: string, operands: EpdOperand[]];

/** Hears of a reading that the writer may not have meant. */
export type Warn = (code: string, message: string) => void;

type IsLegal = (move: string) => boolean;

export const invalidEpd = (reason: string) =>
  new ChessError("invalid-epd", `Invalid EPD: ${reason}`);

const OPCODE = /^[A-Za-z]\w*$/;
const ASSIGNMENT = /^([A-Za-z]\w*)=+(.*)$/;
const FEN = /^(?:[^\s;]+\s+){3}[^\s;]+(?:\s+\+?\d+(?:\+\d+)?(?=[\s;]|$)){0,3}/;
const JOINED_COUNTER = /^((?:\S+\s+){3}-)(?=\d+\s+\d)/;
/** What a word processor makes of a dash between spaces. */
const LONG_DASH = /(?<=\s)[–—](?=[\s;]|$)/g;
const QUOTED = String.raw`"((?:[^"\\]|\\.)*)"`;
const TOKEN = new RegExp(
  [
    String.raw`${QUOTED}(?=[\s;,]|$)`,
    // Text with bare quotes or a last backslash in it runs to the quote that ends the operation.
    String.raw`"([^;]{0,255}?)"(?=\s*(?:;|$))`,
    QUOTED,
    "[“”]([^“”]*)[“”]",
    String.raw`(?:\w{1,15}=|id|[cv]\d)(?=["“”])`,
    String.raw`[^\s;\0]+|;`,
  ].join("|"),
  "g",
);
const MAX_TEXT_SHOWN = 40;

/** The FEN, of four fields or six, and the text of the operations after it. */
export function splitEpd(text: string): [fen: string, operations: string] {
  if (text.length > MAX_EPD_LENGTH)
    throw invalidEpd(`it is over ${MAX_EPD_LENGTH} characters long`);
  const line = trimPadding(text).replace(JOINED_COUNTER, "$1 ");
  const fen = FEN.exec(line)?.[0];
  if (!fen)
    throw invalidEpd("it needs a board, a side to move, castling rights and an en passant square");
  return [fen.replace(LONG_DASH, "-"), line.slice(fen.length)];
}

export function splitOperations(text: string, isLegal: IsLegal, warn: Warn): EpdOperation[] {
  const [first, ...others] = splitClauses(text, warn);
  // Straight after the FEN, it is more likely a field too many than a remark.
  if (first.length > 0 && !asOperation(first[0])) throw notAnOpcode(first[0].text);
  const operations = readClause(first, warn);
  for (const clause of others) {
    const [opcode = "", moves = []] = operations.at(-1) ?? [];
    if (kindOf(opcode) === "moves" && isOnlyMoves(clause, isLegal)) {
      const strays = shorten(moveTexts(clause).join(" "));
      warn("stray-move", `${strays} is read as part of the ${opcode} before it`);
      moves.push(...clause);
    } else operations.push(...readClause(clause, warn));
  }
  return operations;
}

export function joinEpd(fen: string, operations: EpdOperation[], isLegal: IsLegal): string {
  // After `bm`, an operation such as `c4;` would be read as one more best move, so those go first.
  const rank = ([opcode, operands]: EpdOperation) =>
    isOnlyMoves([{ text: opcode, isQuoted: false }, ...operands], isLegal) ? 0 : 1;
  const write = ({ text, isQuoted }: EpdOperand) =>
    isQuoted ? `"${text.replace(/["\\]/g, "\\$&").replace(/[\r\n\u2028\u2029]+/g, " ")}"` : text;
  const clauses = operations
    .toSorted((a, b) => rank(a) - rank(b) || (a[0] < b[0] ? -1 : 1))
    .map(([opcode, operands]) => `${[checkOpcode(opcode), ...operands.map(write)].join(" ")};`);
  return [fen, ...clauses].join(" ");
}

/** Takes off white space and control characters, such as a C string's NUL or DOS's Ctrl-Z. */
export function trimPadding(text: string): string {
  const isPadding = (character: string) => /[\s\p{Cc}]/u.test(character);
  let start = 0;
  let end = text.length;
  while (start < end && isPadding(text[start])) start++;
  while (start < end && isPadding(text[end - 1])) end--;
  return text.slice(start, end);
}

/** The tokens between one semicolon and the next. */
function splitClauses(text: string, warn: Warn): EpdOperand[][] {
  const clauses: EpdOperand[][] = [[]];
  for (const [token, spaced, bare, joined, curly] of text.matchAll(TOKEN)) {
    const quoted = (spaced ?? joined)?.replace(/\\(["\\])/g, "$1") ?? bare ?? curly;
    if (bare !== undefined) warn("bare-quote", `${shorten(token)} is read as one text`);
    if (token === ";") clauses.push([]);
    else if (quoted === undefined && token.startsWith('"'))
      throw invalidEpd(`the quote at ${shorten(token)} is never closed`);
    else
      clauses[clauses.length - 1].push({ text: quoted ?? token, isQuoted: quoted !== undefined });
  }
  return clauses;
}

/** `c4` alone may be a move, but with anything after it, it is a comment. */
function isOnlyMoves(clause: EpdOperand[], isLegal: IsLegal): boolean {
  if (clause.some(({ isQuoted }) => isQuoted)) return false;
  if (clause.length > 1 && kindOf(clause[0].text)) return false;
  const moves = moveTexts(clause);
  return moves.length > 0 && moves.every(isLegal);
}

/** A clause is one operation, unless its writer left out a semicolon or added a remark. */
function readClause(tokens: EpdOperand[], warn: Warn): EpdOperation[] {
  const operations: EpdOperation[] = [];
  const remark: string[] = [];
  for (const [index, token] of tokens.entries()) {
    const [opcode, operands] = operations.at(-1) ?? [];
    const opened = asOperation(token);
    const next = opened?.[1][0] ?? tokens[index + 1];
    if (opened && index === 0) operations.push(opened);
    else if (opened && opensOperation(token.text, next, opcode, operands?.at(-1))) {
      warn("missing-semicolon", `"${opened[0]}" is read as an opcode, with no semicolon before it`);
      operations.push(opened);
    } else if (operands) {
      if (token.isQuoted || token.text !== "=" || operands.length > 0) operands.push(token);
    } else remark.push(token.text);
  }
  if (remark.length > 0)
    warn("remark", `"${shorten(remark.join(" "))}" is not an operation, and is passed over`);
  return operations;
}

/** The start of an operation, if the token is shaped like `opcode` or `opcode=operand`. */
function asOperation({ text, isQuoted }: EpdOperand): EpdOperation | undefined {
  if (isQuoted) return undefined;
  if (OPCODE.test(text)) return [text, []];
  const [, opcode, operand] = ASSIGNMENT.exec(text) ?? [];
  return opcode ? [opcode, operand ? [{ text: operand, isQuoted: false }] : []] : undefined;
}

function checkOpcode(opcode: string): string {
  if (!OPCODE.test(opcode)) throw notAnOpcode(opcode);
  return opcode;
}

const notAnOpcode = (text: string) => invalidEpd(`"${shorten(text)}" is not an opcode`);
const shorten = (text: string) => text.slice(0, MAX_TEXT_SHOWN);

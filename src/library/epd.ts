import { ChessError } from "../board/errors.js";
import {
  type EpdOperation,
  invalidEpd,
  joinEpd,
  splitEpd,
  splitOperations,
  type Warn,
} from "../notation/epd.js";
import { moveTexts } from "../notation/epd-moves.js";
import {
  type EpdOperand,
  isNumber,
  kindOf,
  type OpcodeOf,
  takesMoves,
} from "../notation/epd-opcodes.js";
import type { FenOptions } from "../notation/fen.js";
import { Chess } from "./chess.js";
import type { Move, MoveInput } from "./move.js";
import { Setup } from "./setup.js";

/** No operand is `true`, one is itself, and several are a list. */
export type EpdValue = true | string | number | (string | number)[];

export type EpdOperations<M = Move> = Partial<
  Record<OpcodeOf<"moves" | "line">, M[]> &
    Record<OpcodeOf<"move">, M> &
    Record<OpcodeOf<"number">, number> &
    Record<OpcodeOf<"text">, string>
> & { [opcode: string]: EpdValue | M | M[] | undefined };

export interface Epd {
  position: Chess;
  operations: EpdOperations;
  /** What was read in a way that the writer may not have meant. Absent if nothing was. */
  warnings?: ChessError[];
}

type Operands = Map<string, EpdOperand[]>;

/**
 * The operands as they were read, by the position and by the operations that came of them. A value
 * does not show whether it was quoted, and only the owner of an unknown opcode knows if that matters.
 */
const spellings = new WeakMap<Chess | object, Operands>();

/** Reads one line, with the leniencies that docs/library.md names. */
export function parseEpd(line: string): Epd {
  const warnings: ChessError[] = [];
  const warn: Warn = (code, message) => warnings.push(new ChessError(code, message));
  const [fen, rest] = splitEpd(line);
  const setup = new Setup(fen);
  const start = new Chess(setup);
  for (const { code, message } of setup.status())
    if (code === "bad-castling-rights" || code === "bad-en-passant") warn(code, message);

  const written = splitOperations(rest, (move) => start.isLegal(move), warn);
  const operands = mergeRepeats(written.flatMap(separateMate), warn);
  const operations: EpdOperations = {};
  for (const [opcode, list] of operands) operations[opcode] = readOperands(start, opcode, list);
  for (const opcode of operands.keys())
    if (/^[abd]m$/i.test(opcode) && !kindOf(opcode))
      warn("opcode-case", `${opcode} is kept as an unknown opcode, not as ${opcode.toLowerCase()}`);
  if (operations.dm === 0 && !start.isCheckmate())
    warn("no-mate", "dm 0 is read as no claim of a mate");

  setup.halfmoves = operations.hmvc ?? setup.halfmoves;
  setup.fullmoves = operations.fmvn ?? setup.fullmoves;
  const position = new Chess(setup);
  spellings.set(position, operands).set(operations, operands);
  return { position, operations, ...(warnings.length > 0 && { warnings }) };
}

/** Reads `bm #3` as `dm 3`, and `bm Qh5 #3` as both. */
function separateMate([opcode, operands]: EpdOperation): EpdOperation[] {
  const mate = operands.find(({ text }) => /^#-?\d+$/.test(text));
  if (opcode !== "bm" || !mate) return [[opcode, operands]];
  const dm: EpdOperation = ["dm", [{ text: mate.text.slice(1), isQuoted: false }]];
  const moves = operands.filter((operand) => operand !== mate);
  return moves.length > 0 ? [[opcode, moves], dm] : [dm];
}

/** The operands of a repeated opcode add up, where its kind allows. */
function mergeRepeats(operations: EpdOperation[], warn: Warn): Operands {
  const merged: Operands = new Map();
  for (const [opcode, operands] of operations) {
    const earlier = merged.get(opcode);
    if (!earlier) merged.set(opcode, operands);
    else if (joinTexts(earlier) !== joinTexts(operands)) {
      const kind = kindOf(opcode);
      if (kind === "number" || kind === "move" || kind === "line")
        throw invalidEpd(`${opcode} is given twice, with different values`);
      warn("repeated-opcode", `${opcode} is given twice, and both are kept`);
      earlier.push(...operands);
    }
  }
  return merged;
}

const joinTexts = (operands: EpdOperand[]): string => operands.map(({ text }) => text).join(" ");

function readOperands(
  start: Chess,
  opcode: string,
  operands: EpdOperand[],
): EpdValue | Move | Move[] {
  switch (kindOf(opcode)) {
    case "text":
      return joinTexts(operands);
    case "number":
      if (!isNumber(joinTexts(operands))) throw invalidEpd(`${opcode} needs one number`);
      return Number(operands[0].text);
    case "moves":
      return moveTexts(operands).map((text) => start.parseMove(text));
    case "line": {
      const line = start.clone();
      return moveTexts(operands).map((text) => line.play(text));
    }
    case "move": {
      const texts = moveTexts(operands);
      if (texts.length !== 1) throw invalidEpd(`${opcode} needs one move`);
      return start.parseMove(texts[0]);
    }
    default:
      return readUnknown(operands);
  }
}

function readUnknown(operands: EpdOperand[]): EpdValue {
  const values = operands.map(({ text, isQuoted }) =>
    !isQuoted && isNumber(text) ? Number(text) : text,
  );
  return values.length > 1 ? values : (values[0] ?? true);
}

/** Writes one line, opcodes in ASCII order. The counters are left out unless given as `hmvc` and `fmvn`. */
export function makeEpd(
  position: Chess,
  operations: EpdOperations<MoveInput> = {},
  options?: FenOptions,
): string {
  const read = spellings.get(operations) ?? spellings.get(position);
  const written = Object.entries(operations).flatMap(([opcode, value]): EpdOperation[] => {
    if (value === undefined) return [];
    const original = kindOf(opcode) ? undefined : read?.get(opcode);
    if (original && JSON.stringify(readUnknown(original)) === JSON.stringify(value))
      return [[opcode, original]];
    const operands = writeOperands(position, opcode, value === true ? [] : [value].flat());
    // Throws on what could not be read back, such as two moves for `sm`.
    readOperands(position, opcode, operands);
    return [[opcode, operands]];
  });
  const fen = position.fen(options).replace(/ \d+ \d+$/, "");
  return joinEpd(fen, written, (move) => position.isLegal(move));
}

function writeOperands(
  position: Chess,
  opcode: string,
  values: (MoveInput | number)[],
): EpdOperand[] {
  const kind = kindOf(opcode);
  const line = kind === "line" ? position.clone() : position;
  return values.map((value) => {
    if (typeof value === "number") return { text: String(value), isQuoted: false };
    if (typeof value === "string" && !takesMoves(kind)) return { text: value, isQuoted: true };
    const text = line.san(value);
    if (kind === "line") line.play(value);
    return { text, isQuoted: false };
  });
}

import { type EpdOperand, invalidEpd, joinEpd, splitEpd } from "../notation/epd.js";
import { Chess } from "./chess.js";
import type { Move, MoveInput } from "./move.js";
import { Setup } from "./setup.js";

/** No operand is `true`, one is itself, and several are a list. */
export type EpdValue = true | string | number | (string | number)[];

/** Opcodes whose operands are alternatives here, or a line from here. */
const MOVE_LISTS = ["am", "bm", "pv"] as const;
const SINGLE_MOVES = ["pm", "sm"] as const;
const NUMBERS = ["acd", "acn", "acs", "ce", "dm", "fmvn", "hmvc", "rc"] as const;
const TEXT = /^(id|eco|nic|[cv]\d)$/;
const NUMBER = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/;

export type EpdOperations<M = Move> = { [Opcode in (typeof MOVE_LISTS)[number]]?: M[] } & {
  [Opcode in (typeof SINGLE_MOVES)[number]]?: M;
} & { [Opcode in (typeof NUMBERS)[number]]?: number } & {
  [Opcode in
    | "id"
    | "eco"
    | "nic"
    | `${"c" | "v"}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`]?: string;
} & { [opcode: string]: EpdValue | M | M[] | undefined };

export interface Epd {
  position: Chess;
  operations: EpdOperations;
}

const isAmong = (opcodes: readonly string[], opcode: string) => opcodes.includes(opcode);

/** Reads one line. A full FEN is accepted too, and `bm #3` is read as `dm 3`. */
export function parseEpd(line: string): Epd {
  const fields = splitEpd(line);
  const setup = new Setup(fields.fen);
  const operations: EpdOperations = {};
  for (const [opcode, operands] of fields.operations) {
    const mate = opcode === "bm" && operands.length === 1 && /^#(-?\d+)$/.exec(operands[0].text);
    if (mate) operations.dm = Number(mate[1]);
    else operations[opcode] = readOperands(setup, opcode, operands);
  }
  setup.halfmoves = operations.hmvc ?? setup.halfmoves;
  setup.fullmoves = operations.fmvn ?? setup.fullmoves;
  return { position: new Chess(setup), operations };
}

function readOperands(
  setup: Setup,
  opcode: string,
  operands: EpdOperand[],
): EpdValue | Move | Move[] {
  const texts = operands.map(({ text }) => text);
  if (TEXT.test(opcode)) return texts.join(" ");
  if (isAmong(NUMBERS, opcode)) {
    if (texts.length !== 1 || !NUMBER.test(texts[0]))
      throw invalidEpd(`${opcode} needs one number`);
    return Number(texts[0]);
  }
  if (isAmong(MOVE_LISTS, opcode) || isAmong(SINGLE_MOVES, opcode)) {
    const position = new Chess(setup);
    const moves = texts
      .flatMap((text) => text.split(/[\s,]+/).filter((word) => word !== ""))
      .map((text) => (opcode === "pv" ? position.play(text) : position.parseMove(text)));
    if (isAmong(MOVE_LISTS, opcode)) return moves;
    if (moves.length !== 1) throw invalidEpd(`${opcode} needs one move`);
    return moves[0];
  }
  const values = operands.map(({ text, isQuoted }) =>
    !isQuoted && NUMBER.test(text) ? Number(text) : text,
  );
  return values.length > 1 ? values : (values[0] ?? true);
}

/** Writes one line. The counters are left out unless given as `hmvc` and `fmvn`. */
export function makeEpd(position: Chess, operations: EpdOperations<MoveInput> = {}): string {
  return joinEpd({
    fen: position.fen().replace(/ \d+ \d+$/, ""),
    operations: Object.entries(operations).flatMap(([opcode, value]) =>
      value === undefined
        ? []
        : [[opcode, writeOperands(position, opcode, value === true ? [] : [value].flat())]],
    ),
  });
}

function writeOperands(
  position: Chess,
  opcode: string,
  values: (MoveInput | number)[],
): EpdOperand[] {
  const line = opcode === "pv" ? position.clone() : position;
  return values.map((value) => {
    if (typeof value === "number") return { text: String(value), isQuoted: false };
    const isMove =
      typeof value !== "string" || isAmong(MOVE_LISTS, opcode) || isAmong(SINGLE_MOVES, opcode);
    if (!isMove) return { text: value, isQuoted: true };
    const text = line.san(value);
    if (opcode === "pv") line.play(value);
    return { text, isQuoted: false };
  });
}

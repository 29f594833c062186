// EPD's standard opcodes, and the kind of operand that each takes.

export interface EpdOperand {
  text: string;
  isQuoted: boolean;
}

const DIGITS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] as const;

const OPCODES = {
  /** Alternatives in this position. */
  moves: ["am", "bm"],
  /** Moves in turn, from this position on. */
  line: ["pv"],
  move: ["pm", "sm"],
  number: ["acd", "acn", "acs", "ce", "dm", "fmvn", "hmvc", "rc"],
  text: ["id", "eco", "nic", ...DIGITS.flatMap((digit) => [`c${digit}`, `v${digit}`] as const)],
} as const;

export type OperandKind = keyof typeof OPCODES;
export type OpcodeOf<Kind extends OperandKind> = (typeof OPCODES)[Kind][number];

/** Undefined for an opcode that we do not know. */
export const kindOf = (opcode: string): OperandKind | undefined =>
  (Object.keys(OPCODES) as OperandKind[]).find((kind) =>
    (OPCODES[kind] as readonly string[]).includes(opcode),
  );

export const takesMoves = (kind: OperandKind | undefined): boolean =>
  kind === "moves" || kind === "line" || kind === "move";

export const isNumber = (text: string): boolean =>
  /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text) && Number.isFinite(Number(text));

const looksLikeMove = (text: string): boolean =>
  /^(?:[A-Z]?[a-h]?[1-8]?[-x]?[a-h][1-8](?:=?[A-Za-z])?|[O0]-[O0](?:-[O0])?|#-?\d+)[+#!?,]*$/.test(
    text,
  );

/**
 * Whether a word among the operands of `within` is really the next opcode, after a missing
 * semicolon. `within` is undefined in a remark.
 */
export function opensOperation(
  word: string,
  next: EpdOperand | undefined,
  within: string | undefined,
  previous: EpdOperand | undefined,
): boolean {
  const kind = kindOf(word.replace(/=.*/, ""));
  const outerKind = kindOf(within ?? "");
  // c1 to c8 are both comments and pawn moves.
  if (takesMoves(outerKind) && looksLikeMove(word))
    return kind !== undefined && next?.isQuoted === true && previous !== undefined;
  if (takesMoves(outerKind)) return kind !== undefined || /^[a-z]+=/.test(word);
  if (outerKind === "number") return previous !== undefined;
  if (outerKind === "text" && previous?.isQuoted) return true;
  // In free text, a standard opcode counts only if its kind of operand follows.
  if (kind === undefined || next === undefined) return false;
  if (kind === "text") return next.isQuoted;
  return !next.isQuoted && (kind === "number" ? isNumber : looksLikeMove)(next.text);
}

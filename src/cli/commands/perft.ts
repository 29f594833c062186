import { dividePerft } from "../../board/perft.js";
import type { Variant } from "../../board/position.js";
import { loadPosition } from "../../library/chess.js";
import { makeUciMove } from "../../notation/uci-move.js";
import { perftMoveLine, perftTotalLine } from "../../uci/format.js";
import { readFenOption } from "../fen-option.js";
import { print, showProgress } from "../report.js";

interface Options {
  fen?: string;
  variant: Variant;
  chess960?: boolean;
}

export async function run(depth: number, { fen, variant, chess960 }: Options): Promise<void> {
  const position = loadPosition(await readFenOption(fen), variant);
  let total = depth === 0 ? 1 : 0;
  for (const [move, leaves] of depth === 0 ? [] : dividePerft(position, depth)) {
    total += leaves;
    await print(`${perftMoveLine(makeUciMove(move, chess960), leaves)}\n`);
    showProgress(`${total} leaves so far`);
  }
  await print(`${perftTotalLine(total)}\n`);
}

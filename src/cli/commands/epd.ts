import { ChessError } from "../../board/errors.js";
import { Engine } from "../../engine/engine.js";
import type { Analysis } from "../../engine/types.js";
import { type Epd, parseEpd } from "../../library/epd.js";
import { MAX_EPD_LENGTH } from "../../notation/epd.js";
import { splitLines } from "../../notation/lines.js";
import { readInput } from "../input.js";
import { print, reportFault, showProgress } from "../report.js";
import { gradeAnswer, isTest } from "../suite.js";

interface Options {
  movetime: number;
  hash: number;
  threads: number;
}

const COMMENT = /^(#|%|;|\/\/)/;

function describeScore({ lines: [{ score }] }: Analysis): string {
  return score.type === "mate" ? `mate ${score.value}` : `cp ${score.value}`;
}

function readTest(text: string): Epd {
  const epd = parseEpd(text);
  if (!isTest(epd))
    throw new ChessError(
      "invalid-epd",
      "There is nothing to score: it has no bm, am, dm or points",
    );
  return epd;
}

export async function run(path: string, { movetime, hash, threads }: Options): Promise<void> {
  const engine = new Engine({ hash, threads });
  const totals = { tests: 0, solved: 0, points: 0, maxPoints: 0 };
  try {
    for await (const { text, number } of splitLines(readInput(path), MAX_EPD_LENGTH)) {
      if (COMMENT.test(text)) continue;
      try {
        const epd = readTest(text);
        await engine.newGame();
        await engine.ready();
        const analysis = await engine.analyze({ fen: epd.position.fen(), movetime });
        const { bestMove, lines } = analysis;
        const { isSolved, points, maxPoints } = gradeAnswer(epd, bestMove, lines[0].score);
        totals.tests++;
        totals.solved += isSolved ? 1 : 0;
        totals.points += points;
        totals.maxPoints += maxPoints;
        const answer = `${bestMove ? epd.position.san(bestMove) : "no move"}, ${describeScore(analysis)}`;
        const earned = maxPoints > 0 ? `, ${points} of ${maxPoints} points` : "";
        await print(
          `${isSolved ? "solved" : "missed"}  ${epd.operations.id ?? `line ${number}`}: ${answer}${earned}\n`,
        );
        showProgress(`${totals.solved} of ${totals.tests} solved`);
      } catch (error) {
        if (!(error instanceof ChessError)) throw error;
        reportFault(path, `Line ${number}: ${error.message}`);
      }
    }
  } finally {
    await engine.close();
  }
  if (totals.tests === 0) reportFault(path, "There are no tests in it");
  const points = totals.maxPoints > 0 ? `, ${totals.points} of ${totals.maxPoints} points` : "";
  await print(`Solved ${totals.solved} of ${totals.tests}${points}\n`);
}

import { ChessError } from "../../board/errors.js";
import { Engine } from "../../engine/engine.js";
import type { Score } from "../../engine/types.js";
import { type Epd, parseEpd } from "../../library/epd.js";
import { MAX_EPD_LENGTH, trimPadding } from "../../notation/epd.js";
import { readLines, type TextOptions } from "../input.js";
import { withLastWords } from "../output/last-words.js";
import { writeOutput } from "../output/output.js";
import { note, reportFault, showProgress, Warnings } from "../report.js";
import { type Grade, gradeAnswer, isTest } from "../suite.js";

interface Options extends TextOptions {
  movetime: number;
  hash: number;
  threads: number;
  syzygy?: string;
}

interface Test extends Epd {
  name: string;
}

const COMMENT = /^(#|%|;|\/\/)/;
/** The reader's own limit is in characters, and one takes up to three bytes. */
const MAX_LINE_BYTES = 3 * MAX_EPD_LENGTH;

class Totals {
  tests = 0;
  private solved = 0;
  private readonly score = { points: 0, maxPoints: 0 };

  add({ isSolved, points, maxPoints }: Grade): void {
    this.tests++;
    this.solved += Number(isSolved);
    this.score.points += points;
    this.score.maxPoints += maxPoints;
  }

  toString(): string {
    return `Solved ${this.solved} of ${this.tests}${describePoints(this.score)}`;
  }
}

export function run(path: string, options: Options): Promise<void> {
  const { movetime, encoding, hash, threads, syzygy } = options;
  return writeOutput({ inputs: [path] }, async ({ write }) => {
    const engine = new Engine({ hash, threads, syzygyPath: syzygy, onWarning: note });
    const totals = new Totals();
    const summariseSoFar = () => totals.tests > 0 && console.log(`${totals}, and stopped early`);
    await withLastWords(summariseSoFar, async () => {
      for await (const test of readTests(path, { encoding })) {
        const { grade, line } = await attempt(test, engine, movetime);
        totals.add(grade);
        await write(`${line}\n`);
        showProgress(`${totals} so far`);
      }
    }).finally(() => engine.close());
    if (totals.tests === 0) reportFault(path, "There are no tests in it");
    await write(`${totals}\n`);
  });
}

/** The lines that can be scored. The others are reported. */
async function* readTests(path: string, options: TextOptions): AsyncGenerator<Test> {
  const warnings = new Warnings(path);
  for await (const { text, number } of readLines(path, MAX_LINE_BYTES, options)) {
    if (trimPadding(text) === "" || COMMENT.test(text)) continue;
    try {
      const epd = parseEpd(text);
      for (const { code, message } of epd.warnings ?? [])
        warnings.report(code, `Line ${number}: ${message}`);
      if (isTest(epd)) yield { ...epd, name: epd.operations.id ?? `line ${number}` };
      else reportFault(path, `Line ${number}: There is nothing to score: no move, mate or points`);
    } catch (error) {
      if (!(error instanceof ChessError)) throw error;
      reportFault(path, `Line ${number}: ${error.message}`);
    }
  }
  warnings.summarise();
}

async function attempt(test: Test, engine: Engine, movetime: number) {
  const { position, name } = test;
  await engine.newGame();
  await engine.ready();
  const { bestMove, lines } = await engine.analyze({ fen: position.fen(), movetime });
  const [{ score }] = lines;
  const grade = gradeAnswer(test, bestMove, score);
  const answer = `${bestMove ? position.san(bestMove) : "no move"}, ${describeScore(score)}`;
  const verdict = grade.isSolved ? "solved" : "missed";
  return { grade, line: `${verdict}  ${name}: ${answer}${describePoints(grade)}` };
}

function describeScore({ type, value, tablebase }: Score): string {
  return tablebase ? `tablebase ${value > 0 ? "win" : "loss"}` : `${type} ${value}`;
}

function describePoints({ points, maxPoints }: Omit<Grade, "isSolved">): string {
  return maxPoints > 0 ? `, ${points} of ${maxPoints} points` : "";
}

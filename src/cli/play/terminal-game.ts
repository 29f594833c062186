import { existsSync } from "node:fs";
import { appendFile } from "node:fs/promises";
import { messageOf } from "../../board/errors.js";
import type { Engine } from "../../engine/engine.js";
import { Game } from "../../game/tree.js";
import type { Chess } from "../../library/chess.js";
import type { Outcome } from "../../library/outcome.js";
import type { Color } from "../../library/pieces.js";
import { makePgn } from "../../pgn/writer.js";
import { explainRefusal, HELP, listMoves } from "./advice.js";
import { drawBoard } from "./board.js";

export interface GameSettings {
  color: Color;
  level: number;
  movetime: number;
  isColored: boolean;
}

const DEFAULT_FILE = "tabiya.pgn";

/** One game between a person and the engine. */
export class TerminalGame {
  private hasResigned = false;

  constructor(
    private readonly chess: Chess,
    private readonly engine: Engine,
    private readonly settings: GameSettings,
  ) {}

  get prompt(): string {
    return this.ending() ? "save, undo or quit: " : `Your move (${this.chess.fullmoves}): `;
  }

  /** Lets the engine move if it is its turn, and shows where that leaves the game. */
  async advance(): Promise<void> {
    const { chess, settings } = this;
    let news = "";
    if (chess.turn !== settings.color && !this.ending()) {
      const move = await this.search(settings.level);
      news = `Tabiya plays ${chess.san(move)}. `;
      chess.play(move);
    }
    console.log(drawBoard(chess, settings.color, settings.isColored));
    news += this.ending()?.message ?? (chess.isCheck() ? "Check!" : "");
    if (news) console.log(news.trim());
  }

  /** Obeys one line that the person typed. */
  async obey(line: string): Promise<void> {
    const [word] = line.toLowerCase().split(/\s/);
    if (word === "" || word === "help" || word === "?") console.log(HELP);
    else if (word === "save") await this.save(line.slice(word.length).trim() || DEFAULT_FILE);
    else if (word === "undo") await this.undo();
    else if (this.ending()) console.log("The game is over.");
    else if (word === "moves") console.log(listMoves(this.chess, this.chess.moves()));
    else if (word === "hint") console.log(`Try ${this.chess.san(await this.search())}.`);
    else if (word === "resign") {
      this.hasResigned = true;
      console.log(this.ending()?.message);
    } else await this.move(line);
  }

  private async move(text: string): Promise<void> {
    const { chess } = this;
    // People often type E2E4 or NF3.
    const spellings = [text, text[0] + text.slice(1).toLowerCase(), text.toLowerCase()];
    const legal = spellings.find((spelling) => chess.isLegal(spelling));
    if (legal !== undefined) {
      chess.play(legal);
      return this.advance();
    }
    try {
      chess.parseMove(text);
      console.log("You cannot pass.");
    } catch (error) {
      console.log(explainRefusal(chess, text, error));
    }
  }

  private async undo(): Promise<void> {
    const { chess, settings } = this;
    if (this.hasResigned) this.hasResigned = false;
    else if (!chess.history().some(({ color }) => color === settings.color))
      return console.log("There is no move of yours to take back.");
    else if (chess.undo()?.color !== settings.color) chess.undo();
    await this.advance();
  }

  private async search(skill?: number): Promise<string> {
    const { chess, settings } = this;
    const moves = chess.history().map(({ uci }) => uci);
    const { bestMove } = await this.engine.analyze({
      fen: chess.start().fen(),
      moves,
      movetime: settings.movetime,
      skill,
    });
    return bestMove as string;
  }

  /** A draw that could be claimed ends the game at once: there is no arbiter to claim it from. */
  private ending(): { result: Outcome["result"]; message: string } | undefined {
    const { chess, settings } = this;
    if (this.hasResigned)
      return { result: settings.color === "white" ? "0-1" : "1-0", message: "You resigned." };
    const outcome = chess.outcome({
      claimDraw: chess.repetitions() >= 3 || chess.halfmoves >= 100,
    });
    if (!outcome) return undefined;
    const verdict =
      outcome.winner === settings.color ? "Checkmate. You win!" : "Checkmate. Tabiya wins.";
    return {
      result: outcome.result,
      message: outcome.winner ? verdict : `Draw by ${outcome.reason.replaceAll("-", " ")}.`,
    };
  }

  /** Appends, so that a file of earlier games is never lost. */
  private async save(path: string): Promise<void> {
    const { color, level } = this.settings;
    const game = Game.from(this.chess);
    const names = ["Player", `Tabiya (level ${level})`];
    const [white, black] = color === "white" ? names : names.toReversed();
    const today = new Date().toLocaleDateString("sv").replaceAll("-", ".");
    game.headers
      .set("Event", "Casual game")
      .set("Date", today)
      .set("White", white)
      .set("Black", black);
    game.headers.set("Result", this.ending()?.result ?? "*");
    try {
      const existed = existsSync(path);
      await appendFile(path, `${existed ? "\n" : ""}${makePgn(game)}`);
      console.log(existed ? `Added to ${path}.` : `Saved as ${path}.`);
    } catch (error) {
      console.log(`Could not save: ${messageOf(error)}`);
    }
  }
}

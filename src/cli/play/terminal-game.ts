import { messageOf } from "../../board/errors.js";
import type { Engine } from "../../engine/engine.js";
import { Game } from "../../game/tree.js";
import type { Chess } from "../../library/chess.js";
import type { Outcome } from "../../library/outcome.js";
import type { Color } from "../../library/pieces.js";
import { makePgn } from "../../pgn/writer.js";
import { explainRefusal, HELP, listMoves } from "./advice.js";
import { drawBoard } from "./board.js";
import { GameSaver } from "./game-saver.js";

export interface GameSettings {
  color: Color;
  level: number;
  movetime: number;
  isColored: boolean;
  /** Cuts the engine's thinking short. The move that it had in mind is not played. */
  signal: AbortSignal;
}

const SAVED = { created: "Saved as", added: "Added to", updated: "Updated in" };

/** One game between a person and the engine. */
export class TerminalGame {
  private readonly saver = new GameSaver();
  private readonly date = new Date().toLocaleDateString("sv").replaceAll("-", ".");
  private hasResigned = false;

  constructor(
    private readonly chess: Chess,
    private readonly engine: Engine,
    private readonly settings: GameSettings,
  ) {}

  get prompt(): string {
    return this.ending() ? "save, undo or quit: " : `Your move (${this.chess.fullmoves}): `;
  }

  /** Where the game would be saved. */
  get file(): string {
    return this.saver.path;
  }

  get isUnsaved(): boolean {
    return this.hasMoved() && !this.saver.hasSaved(this.pgn());
  }

  pgn(): string {
    const { color, level } = this.settings;
    const game = Game.from(this.chess);
    const names = ["Player", `Tabiya (level ${level})`];
    const [white, black] = color === "white" ? names : names.toReversed();
    game.headers
      .set("Event", "Casual game")
      .set("Date", this.date)
      .set("White", white)
      .set("Black", black)
      .set("Result", this.ending()?.result ?? "*");
    return makePgn(game);
  }

  save(path = ""): void {
    try {
      const result = this.saver.save(this.pgn(), path || this.file);
      console.log(`${SAVED[result]} ${this.file}.`);
    } catch (error) {
      console.log(`Could not save: ${messageOf(error)}`);
    }
  }

  /** Lets the engine move if it is its turn, and shows where that leaves the game. */
  async advance(): Promise<void> {
    const { chess, settings } = this;
    let news = "";
    if (chess.turn !== settings.color && !this.ending()) {
      const move = await this.search(settings.level);
      if (settings.signal.aborted) return;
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
    else if (word === "save") this.save(line.slice(word.length).trim());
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
    else if (!this.hasMoved()) return console.log("There is no move of yours to take back.");
    else if (chess.undo()?.color !== settings.color) chess.undo();
    await this.advance();
  }

  private hasMoved(): boolean {
    return this.chess.history().some(({ color }) => color === this.settings.color);
  }

  private async search(skill?: number): Promise<string> {
    const { chess, settings } = this;
    const moves = chess.history().map(({ uci }) => uci);
    const { bestMove } = await this.engine.analyze({
      fen: chess.start().fen(),
      moves,
      movetime: settings.movetime,
      skill,
      signal: settings.signal,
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
}

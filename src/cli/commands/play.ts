import { Engine } from "../../engine/engine.js";
import { FULL_SKILL } from "../../engine/skill.js";
import { Chess } from "../../library/chess.js";
import { COLORS, type Color } from "../../library/pieces.js";
import { withLastWords } from "../output/last-words.js";
import { Terminal } from "../play/terminal.js";
import { TerminalGame } from "../play/terminal-game.js";

interface Options {
  color?: Color | "random";
  level?: number;
  fen?: string;
  movetime: number;
}

const DEFAULT_LEVEL = 3;

const terminal = new Terminal();

export async function run(options: Options): Promise<void> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new Error(
      "play needs a terminal. To drive the engine from a program, run tabiya with no arguments.",
    );
  }
  const chess = new Chess(options.fen);
  const engine = new Engine();
  const interruption = new AbortController();
  process.on("SIGINT", () => {
    interruption.abort();
    terminal.withdraw();
  });
  let game: TerminalGame | undefined;
  const saveUnasked = () => {
    terminal.withdraw();
    if (game?.isUnsaved) game.save();
    if (game) printIfUnsaved(game);
  };

  const session = async () => {
    const choice = options.color ?? (await askColor());
    const level = choice && (options.level ?? (await askLevel()));
    if (choice === undefined || level === undefined) return;
    const color = choice === "random" ? COLORS[Math.round(Math.random())] : choice;
    const isColored = !process.env.NO_COLOR && process.env.TERM !== "dumb";
    const { signal } = interruption;
    game = new TerminalGame(chess, engine, { ...options, color, level, isColored, signal });
    console.log(`You have ${color} against level ${level}. Type help for the commands.`);
    if ((await playOn(game, signal)) === "interrupted") await offerToSave(game);
    printIfUnsaved(game);
  };
  await withLastWords(saveUnasked, session, ["SIGTERM", "SIGHUP"]).finally(() => engine.close());
}

function printIfUnsaved(game: TerminalGame): void {
  if (game.isUnsaved) console.log(`The game was not saved. Here it is:\n\n${game.pgn()}`);
}

async function askColor(): Promise<Color | "random" | undefined> {
  for (;;) {
    const answer = await terminal.ask("Play white, black or random? [white] ");
    if (answer === undefined) return undefined;
    const color = [...COLORS, "random" as const].find((name) =>
      name.startsWith(answer.toLowerCase()),
    );
    if (color) return color;
    console.log("Type w, b or r.");
  }
}

async function askLevel(): Promise<number | undefined> {
  for (;;) {
    const answer = await terminal.ask(
      `Level, from 0 (beginner) to ${FULL_SKILL} (full strength)? [${DEFAULT_LEVEL}] `,
    );
    if (answer === undefined) return undefined;
    if (answer === "") return DEFAULT_LEVEL;
    if (/^\d+$/.test(answer) && Number(answer) <= FULL_SKILL) return Number(answer);
    console.log(`Type a whole number from 0 to ${FULL_SKILL}.`);
  }
}

async function playOn(game: TerminalGame, signal: AbortSignal): Promise<"quit" | "interrupted"> {
  await game.advance();
  while (!signal.aborted) {
    const line = await terminal.ask(game.prompt);
    if (line === undefined) break;
    if (/^(quit|exit)$/i.test(line)) return "quit";
    await game.obey(line);
  }
  return "interrupted";
}

/** Asks again if the save fails, so that the game can go somewhere else. */
async function offerToSave(game: TerminalGame): Promise<void> {
  while (game.isUnsaved) {
    const answer = await terminal.ask(`Save the game in ${game.file}? Type y, n or a file: [y] `);
    if (answer === undefined || /^(no?|quit|exit)$/i.test(answer)) return;
    game.save(answer.replace(/^(y|yes|save)(\s+|$)/i, ""));
  }
}

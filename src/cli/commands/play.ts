import { question } from "readline-sync";
import { Engine } from "../../engine/engine.js";
import { FULL_SKILL } from "../../engine/skill.js";
import { Chess } from "../../library/chess.js";
import { COLORS, type Color } from "../../library/pieces.js";
import { TerminalGame } from "../play/terminal-game.js";

interface Options {
  color?: Color | "random";
  level?: number;
  fen?: string;
  movetime: number;
}

const DEFAULT_LEVEL = 3;

const ask = (prompt: string): string => question(prompt, { history: false }).trim();

function askColor(): Color | "random" {
  for (;;) {
    const answer = ask("Play white, black or random? [white] ").toLowerCase();
    const color = [...COLORS, "random" as const].find((name) => name.startsWith(answer));
    if (color) return color;
    console.log("Type w, b or r.");
  }
}

function askLevel(): number {
  for (;;) {
    const answer = ask(
      `Level, from 0 (beginner) to ${FULL_SKILL} (full strength)? [${DEFAULT_LEVEL}] `,
    );
    if (answer === "") return DEFAULT_LEVEL;
    if (/^\d+$/.test(answer) && Number(answer) <= FULL_SKILL) return Number(answer);
    console.log(`Type a whole number from 0 to ${FULL_SKILL}.`);
  }
}

export async function run(options: Options): Promise<void> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new Error(
      "play needs a terminal. To drive the engine from a program, run tabiya with no arguments.",
    );
  }
  const chess = new Chess(options.fen);
  const choice = options.color ?? askColor();
  const color = choice === "random" ? COLORS[Math.round(Math.random())] : choice;
  const level = options.level ?? askLevel();
  const isColored = !process.env.NO_COLOR && process.env.TERM !== "dumb";
  const engine = new Engine();
  const game = new TerminalGame(chess, engine, {
    color,
    level,
    movetime: options.movetime,
    isColored,
  });
  console.log(`You have ${color} against level ${level}. Type help for the commands.`);
  await game.advance();
  for (let line = ask(game.prompt); !/^(quit|exit)$/i.test(line); line = ask(game.prompt))
    await game.obey(line);
  await engine.close();
}

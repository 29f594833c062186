// The lines that the engine prints.
import { attackersOf } from "../board/attackers.js";
import { opposite } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { squareName } from "../board/square.js";
import { formatKey } from "../board/zobrist.js";
import type { Analysis, CurrentMove, Progress } from "../engine/types.js";
import { makeDiagram } from "../notation/diagram.js";
import { positionToFen } from "../notation/fen.js";
import type { TableCount } from "../syzygy/source.js";

export function infoLines(progress: Progress, showsWdl: boolean): string[] {
  const { lines, nodes, time, hashfull, tbhits } = progress;
  const nps = Math.round((nodes / Math.max(time, 1)) * 1000);
  const effort = `nodes ${nodes} nps ${nps} hashfull ${hashfull} tbhits ${tbhits} time ${Math.round(time)}`;
  return lines.map(({ depth, selectiveDepth, score, wdl, pv }, index) => {
    let verdict = `score ${score.type} ${score.value}`;
    if (depth === 0) return `info depth 0 ${verdict}`;
    if (score.bound) verdict += ` ${score.bound}bound`;
    if (showsWdl) verdict += ` wdl ${wdl.win} ${wdl.draw} ${wdl.loss}`;
    const seldepth = Math.max(depth, selectiveDepth);
    return `info depth ${depth} seldepth ${seldepth} multipv ${index + 1} ${verdict} ${effort} pv ${pv.join(" ")}`;
  });
}

export const currentMoveLine = ({ depth, move, moveNumber }: CurrentMove): string =>
  `info depth ${depth} currmove ${move} currmovenumber ${moveNumber}`;

export type Answer = Partial<Pick<Analysis, "bestMove" | "ponderMove">>;

export const bestMoveLine = ({ bestMove, ponderMove }: Answer): string =>
  `bestmove ${bestMove ?? "0000"}${ponderMove ? ` ponder ${ponderMove}` : ""}`;

export const HELP = [
  'This prompt speaks UCI, the protocol of chess GUIs. Try "position startpos moves e2e4", then "go depth 15".',
  '"d" shows the board, "stop" ends a search, "uci" lists the options, and "quit" leaves.',
  'From a shell, "tabiya play" starts a game, and "tabiya --help" lists the other commands.',
];

export const moveHint = (move: string): string =>
  `Unknown command: ${move}. To play it, send "position startpos moves ${move}", or run "tabiya play"`;

export const tablesFound = ({ wdl, dtz, maxPieces }: TableCount): string =>
  `Found ${wdl} WDL and ${dtz} DTZ tablebase files (up to ${maxPieces}-man).`;

const MAX_MESSAGE_LENGTH = 500;

/** A message stays on one line, or its tail could be taken for a command's answer. */
export const infoString = (message: string): string =>
  `info string ${message.slice(0, MAX_MESSAGE_LENGTH).replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`;

export function positionLines(position: Position, chess960: boolean): string[] {
  const { lo, hi } = position.polyglotKey();
  const fen = positionToFen(position, { shredder: chess960 });
  const { turn } = position;
  const checkers = attackersOf(position, position.kingSquare(turn), opposite(turn));
  return [
    "",
    makeDiagram(position.squares),
    "",
    `Fen: ${fen}`,
    `Key: ${formatKey(lo, hi).toUpperCase()}`,
    `Checkers: ${checkers.map(squareName).join(" ")}`,
  ];
}

export const perftMoveLine = (move: string, leaves: number): string => `${move}: ${leaves}`;
export const perftTotalLine = (total: number): string => `\nNodes searched: ${total}\n`;

export function evalLine(whiteCentipawns: number): string {
  const pawns = `${whiteCentipawns < 0 ? "" : "+"}${(whiteCentipawns / 100).toFixed(2)}`;
  return `Final evaluation ${pawns} (white side)`;
}

// The `position` command. Words that mean nothing are skipped, as the protocol asks. A word that
// may be a move is never skipped, since the engine would then search the wrong position.
import { type Move, NULL_MOVE } from "../board/move.js";
import { Position } from "../board/position.js";
import { legalMove, PASS, pass } from "../engine/request.js";
import { parseFen, START_FEN } from "../notation/fen.js";
import { parseSan } from "../notation/san.js";
import { makeUciMove } from "../notation/uci-move.js";
import { invalidCommand, words } from "./parse.js";

export interface CurrentPosition {
  request: { fen: string; moves: string[] };
  position: Position;
}

type Warn = (message: string) => void;

const COORDINATES = /^([a-h][1-8]){2}[a-z]?$/;
const MOVE_LIKE = /[a-z]\d|^[o0]-?[o0]|^--/i;
/** The board, the side to move, castling and en passant. Past these, a FEN has no words. */
const LETTERED_FIELDS = 4;

export function readPosition(args: string, warn: Warn): CurrentPosition {
  const { fen, moves: texts, unknown } = sortWords(words(args));
  const setup = parseFen(fen);
  const position = Position.fromSetup(setup);
  if (unknown.length > 0) warn(`Skipping unknown words: ${unknown.join(" ")}`);
  for (const { message } of position.problemsWith(setup)) warn(`Warning: ${message}`);
  const moves = texts.map((text) => {
    const move = readMove(position, text, warn);
    if (move === NULL_MOVE) pass(position);
    else position.make(move);
    return makeUciMove(move, true);
  });
  return { request: { fen, moves }, position };
}

function sortWords(all: string[]): { fen: string; moves: string[]; unknown: string[] } {
  const kindAt = all.findIndex((word) => word === "startpos" || word === "fen");
  const movesAt = all.includes("moves") ? all.indexOf("moves") : all.length;
  if (kindAt < 0 || kindAt > movesAt) throw invalidCommand('position needs "startpos" or "fen"');
  const isFen = all[kindAt] === "fen";
  const isField = (word: string, index: number) =>
    isFen && index > kindAt && (index - kindAt <= LETTERED_FIELDS || !/^[a-z]/i.test(word));
  const fields: string[] = [];
  const moves: string[] = [];
  const unknown: string[] = [];
  for (const [index, word] of all.entries()) {
    if (index === kindAt || index === movesAt) continue;
    if (index < movesAt && isField(word, index)) fields.push(word);
    else if (!MOVE_LIKE.test(word)) unknown.push(word);
    else if (index > movesAt) moves.push(word);
    else throw invalidCommand(`position ${all[kindAt]} needs "moves" before ${word}`);
  }
  return { fen: isFen ? fields.join(" ") : START_FEN, moves, unknown };
}

/** A GUI sends coordinates, but a person is as likely to type SAN. */
function readMove(position: Position, text: string, warn: Warn): Move {
  if (text === PASS) return NULL_MOVE;
  if (COORDINATES.test(text)) return legalMove(position, text);
  const move = parseSan(position, text);
  warn(`Reading ${text} as ${makeUciMove(move)}`);
  return move;
}

/** Whether a line that is no command looks like a move typed by itself. */
export const isBareMove = (line: string): boolean => !/\s/.test(line) && MOVE_LIKE.test(line);

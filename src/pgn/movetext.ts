import { ChessError } from "../board/errors.js";
import { type Move, NO_MOVE } from "../board/move.js";
import { opposite } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { fileOf } from "../board/square.js";
import { type Game, type GameNode, tidyComment } from "../game/tree.js";
import { playResolved } from "../library/move.js";
import { parseSan, plainMove } from "../notation/san.js";
import { castlesWild } from "../variants/names.js";
import type { Token } from "./draft.js";
import { nagOf, splitMarks } from "./glyphs.js";
import { MAX_GAME_MOVES, MAX_NESTING } from "./limits.js";

/** Why a game's move text could not be read, and at which of its tokens. */
export interface Failure {
  index: number;
  code: string;
  reason: string;
}

/** Grows a game's tree from its move text, checking every move. */
export function buildMoves(game: Game, position: Position, tokens: Token[]): Failure | undefined {
  const builder = new MovetextBuilder(game, position);
  let index = 0;
  try {
    for (; index < tokens.length; index++) builder.add(tokens[index]);
  } catch (error) {
    if (!(error instanceof ChessError)) throw error;
    return { index, code: error.code, reason: error.message };
  }
  const unclosed = builder.end();
  const reason = "a variation is never closed";
  return unclosed && { index: tokens.indexOf(unclosed), code: "invalid-pgn", reason };
}

const malformed = (reason: string) => new ChessError("invalid-pgn", reason);

/** Parts of a move that say nothing new, when a space has set them apart from it. */
const AFTERTHOUGHTS = ["e.p.", "e.p", "ep", "+", "++", "#"];
const DRAW_OFFER = "(=)";
/** `parseSan` leaves these out, so that a program's own `null` is never played as a move. */
const PASSES = ["null", "pass"];
/** Such as `O-O` or `R1e2`: too rare for `plainMove`, but with no marks to look for. */
const UNMARKED_MOVE = /^[a-hKQRBNO][a-hx1-8O-]*[1-8O][+#]?$/;
const CASTLING = /^([O0o])\W?\1(?!00)/;
const KING_FILE = 4;

class MovetextBuilder {
  private moves = 0;
  private node: GameNode;
  /** For each open variation, its parenthesis and the move that it is an alternative to. */
  private readonly branches: { parenthesis: Token; node: GameNode }[] = [];
  /** Set from a variation's parenthesis to its first move, to hold the comments between. */
  private opening: string[] | undefined;
  /** Glyphs that came before their move. */
  private early: string[] = [];

  constructor(
    private readonly game: Game,
    private readonly position: Position,
  ) {
    this.node = game.root;
  }

  add(token: Token): void {
    const { text } = token;
    if (token.isComment) {
      this.addComment(text);
      return;
    }
    const move = plainMove(this.position, text);
    if (move !== NO_MOVE) this.addMove(move);
    else if (text === "(") this.openVariation(token);
    else if (text === ")") this.closeVariation();
    else if (UNMARKED_MOVE.test(text)) this.addMove(this.parse(text));
    else if (text === DRAW_OFFER) this.addComment(text);
    else if (!AFTERTHOUGHTS.includes(text)) this.addMarkedMove(token);
  }

  /** Returns the parenthesis of a variation that is still open, if one is. */
  end(): Token | undefined {
    this.placeEarlyGlyphs();
    return this.branches.at(-1)?.parenthesis;
  }

  private addComment(text: string): void {
    if (this.opening) this.opening.push(tidyComment(text));
    else this.node.appendComment(text);
  }

  private addMarkedMove({ text, ply }: Token): void {
    const { leading, move, trailing } = splitMarks(text);
    if (move === "") {
      this.addGlyphs([...leading, ...trailing], ply > 0 || leading.length > 0);
      return;
    }
    this.early.push(...leading);
    this.addMove(this.parse(leading.length + trailing.length > 0 ? move : text));
    // In `Qh5+=` the plus is the check's, if there is one.
    if (trailing[0] === "+=" && this.position.state.inCheck && !move.endsWith("+"))
      trailing[0] = "=";
    this.addGlyphs(trailing, false);
  }

  private addGlyphs(marks: string[], isForNext: boolean): void {
    const isBeforeMove = isForNext || this.opening || !this.node.parent || this.early.length > 0;
    this.early.push(...marks);
    if (!isBeforeMove) this.placeEarlyGlyphs();
  }

  private addMove(move: Move): void {
    if (++this.moves > MAX_GAME_MOVES)
      throw new ChessError("too-large", `a game may have ${MAX_GAME_MOVES} moves`);
    playResolved(this.position, move);
    this.node = this.node.append(move);
    if (this.opening) this.node.startingComments = this.opening;
    this.opening = undefined;
    if (this.early.length > 0) this.placeEarlyGlyphs();
  }

  private parse(text: string): Move {
    if (CASTLING.test(text)) this.checkCastling();
    return parseSan(this.position, PASSES.includes(text) ? "--" : text);
  }

  private checkCastling(): void {
    const { position, game } = this;
    const variant = game.headers.get("Variant") ?? "";
    if (fileOf(position.kingSquare(position.turn)) === KING_FILE || !castlesWild(variant)) return;
    const reason = `castling from the d-file, as ${variant} has it, cannot be played`;
    throw new ChessError("unsupported-variant", reason);
  }

  /** Gives the waiting glyphs to the last move. */
  private placeEarlyGlyphs(): void {
    const mover = opposite(this.position.turn);
    for (const mark of this.early.splice(0)) this.node.nags.push(nagOf(mark, mover));
  }

  private openVariation(parenthesis: Token): void {
    if (this.opening || !this.node.parent) throw malformed("a variation must follow a move");
    if (this.branches.length === MAX_NESTING)
      throw new ChessError("too-large", `variations may nest ${MAX_NESTING} deep`);
    this.branches.push({ parenthesis, node: this.node });
    this.position.unmake();
    this.node = this.node.parent;
    this.opening = [];
  }

  private closeVariation(): void {
    const branch = this.branches.pop()?.node;
    if (!branch) throw malformed("no variation is open");
    if (!this.opening) this.placeEarlyGlyphs();
    for (let node = this.node; node !== branch.parent; node = node.parent as GameNode)
      this.position.unmake();
    playResolved(this.position, branch.rawMove);
    this.node = branch;
    // What a variation with no moves held is about the move before it.
    for (const comment of this.opening ?? []) branch.comments.push(comment);
    this.placeEarlyGlyphs();
    this.opening = undefined;
  }
}

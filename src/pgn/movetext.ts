import { ChessError } from "../board/errors.js";
import { type Move, NO_MOVE } from "../board/move.js";
import type { Position } from "../board/position.js";
import { parseNag } from "../game/nags.js";
import { type Game, type GameNode, tidyComment } from "../game/tree.js";
import { playResolved } from "../library/move.js";
import { parseSan, plainMove } from "../notation/san.js";

export const MAX_NESTING = 256;
export const MAX_GAME_MOVES = 200_000;

const malformed = (reason: string) => new ChessError("invalid-pgn", reason);

/** A judgement of the position may be glued to its move, as in Qh5+-. */
const GLUED_GLYPH = /^(.{0,9}?[1-8O][+#]?)(\+\/?[-=]|[=±∓⩲⩱∞])$/;

/** Grows a game's tree from the words and comments of its move text, checking every move. */
export class MovetextBuilder {
  moves = 0;
  private node: GameNode;
  /** For each open variation, the move that it is an alternative to. */
  private readonly branches: GameNode[] = [];
  /** Set from a variation's parenthesis to its first move, to hold the comments between. */
  private opening: string[] | undefined;

  constructor(
    game: Game,
    private readonly position: Position,
  ) {
    this.node = game.root;
  }

  get isInVariation(): boolean {
    return this.branches.length > 0;
  }

  comment(text: string): void {
    if (this.opening) this.opening.push(tidyComment(text));
    else this.node.appendComment(text);
  }

  word(text: string): void {
    const move = plainMove(this.position, text);
    if (move !== NO_MOVE) this.addMove(move);
    else if (text === "(") this.openVariation();
    else if (text === ")") this.closeVariation();
    else if (text !== "e.p." && text !== "ep") this.addUnusualWord(text);
  }

  private addUnusualWord(text: string): void {
    const nag = parseNag(text);
    const glued = nag === undefined && GLUED_GLYPH.exec(text);
    if (nag !== undefined) this.addNag(nag);
    else this.addMove(parseSan(this.position, glued ? glued[1] : text));
    if (glued) this.addUnusualWord(glued[2]);
  }

  private addMove(move: Move): void {
    if (++this.moves > MAX_GAME_MOVES)
      throw new ChessError("too-large", `a game may have ${MAX_GAME_MOVES} moves`);
    playResolved(this.position, move);
    this.node = this.node.append(move);
    if (this.opening) this.node.startingComments = this.opening;
    this.opening = undefined;
  }

  private addNag(nag: number): void {
    if (this.opening || !this.node.parent) throw malformed("a glyph must follow a move");
    this.node.nags.push(nag);
  }

  private openVariation(): void {
    if (this.opening || !this.node.parent) throw malformed("a variation must follow a move");
    if (this.branches.length === MAX_NESTING)
      throw new ChessError("too-large", `variations may nest ${MAX_NESTING} deep`);
    this.branches.push(this.node);
    this.position.unmake();
    this.node = this.node.parent;
    this.opening = [];
  }

  private closeVariation(): void {
    const branch = this.branches.pop();
    if (!branch) throw malformed("no variation is open");
    for (let node = this.node; node !== branch.parent; node = node.parent as GameNode)
      this.position.unmake();
    playResolved(this.position, branch.rawMove);
    this.node = branch;
    for (const comment of this.opening ?? []) branch.comments.push(comment);
    this.opening = undefined;
  }
}

import { ChessError } from "../board/errors.js";
import type { Position } from "../board/position.js";
import { loadPosition } from "../library/chess.js";
import { playResolved } from "../library/move.js";
import { parseSan } from "../notation/san.js";
import { parseNag } from "./nags.js";
import type { Game, GameNode } from "./tree.js";

export const MAX_NESTING = 256;
export const MAX_GAME_MOVES = 200_000;

const malformed = (reason: string) => new ChessError("invalid-pgn", reason);

/** Grows a game's tree from the words and comments of its move text, checking every move. */
export class MovetextBuilder {
  moves = 0;
  private readonly position: Position;
  private node: GameNode;
  /** For each open variation, the move that it is an alternative to. */
  private readonly branches: GameNode[] = [];
  /** Set from a variation's parenthesis to its first move, to hold the comments between. */
  private opening: string[] | undefined;

  constructor(game: Game) {
    this.position = loadPosition(game.headers.get("FEN") || undefined, game.variant);
    this.node = game.root;
  }

  get isInVariation(): boolean {
    return this.branches.length > 0;
  }

  comment(text: string): void {
    (this.opening ?? this.node.comments).push(text);
  }

  word(text: string): void {
    const isLetter = text.length > 1 && text.charCodeAt(0) > 64 && text.charCodeAt(0) < 123;
    const nag = isLetter ? undefined : parseNag(text);
    if (nag !== undefined) this.addNag(nag);
    else if (text === "(") this.openVariation();
    else if (text === ")") this.closeVariation();
    else if (text !== "e.p." && text !== "ep") this.addMove(text);
  }

  private addMove(text: string): void {
    if (++this.moves > MAX_GAME_MOVES)
      throw new ChessError("too-large", `a game may have ${MAX_GAME_MOVES} moves`);
    // A judgement of the position may be glued to its move, as in Qh5+-.
    const glued =
      text.length > 2 &&
      "-=±∓⩲⩱∞".includes(text[text.length - 1]) &&
      /^(.*?[1-8O][+#]?)(\+\/?[-=]|[=±∓⩲⩱∞])$/.exec(text);
    const move = parseSan(this.position, glued ? glued[1] : text);
    playResolved(this.position, move);
    this.node = this.node.append(move);
    if (this.opening) this.node.startingComments = this.opening;
    this.opening = undefined;
    if (glued) this.word(glued[2]);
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

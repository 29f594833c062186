import { ChessError } from "../board/errors.js";
import { WHITE } from "../board/piece.js";
import { MAX_NAG } from "../game/nags.js";
import { type Game, type GameNode, replay, tidyComment } from "../game/tree.js";
import { Chess } from "../library/chess.js";
import { makeSan } from "../notation/san.js";
import { MAX_NESTING } from "./limits.js";
import { parseResult } from "./results.js";
import { makeTags, oneLine } from "./tags.js";

export interface PgnWriteOptions {
  /** The longest line of move text. `Infinity` keeps it on one line. */
  width?: number;
  headers?: boolean;
  /** Comments, glyphs and `%` lines. */
  comments?: boolean;
  variations?: boolean;
}

/** The export format keeps lines under 80 characters. */
const EXPORT_WIDTH = 79;

/** A game in export format, ending in a newline. Games in a file take a blank line between them. */
export function makePgn(game: Game, options: PgnWriteOptions = {}): string {
  const { width = EXPORT_WIDTH, headers = true, comments = true, variations = true } = options;
  const escapes = comments ? game.escapes.map((text) => `%${oneLine(text)}`) : [];
  const tags = headers ? [...makeTags(game.headers), ""] : [];
  // A game with no moves may be a diagram, whose position could not be played from.
  const start = game.root.variations.length > 0 ? game.start() : new Chess();
  const writer = new MovetextWriter(start, { width, comments, variations });
  const result = parseResult(game.headers.get("Result") ?? "*") ?? "*";
  return `${escapes.concat(tags, writer.write(game.root, result)).join("\n")}\n`;
}

/**
 * What stays on one line in a comment. A command such as [%clk 0:03:00] does, and no line may start
 * with %, with a tag, or with a first move after a result, which would look like another game.
 */
const COMMENT_WORD = /(?:\[%[^\]]{0,200}\]\S*|\S+)(?: (?:%|\[(?!%)|(?<=[*0-2½5] )1\b)\S*)*/g;

class MovetextWriter {
  private readonly lines: string[] = [];
  private line = "";
  /** Black's move needs its number too, after anything that interrupts the moves. */
  private needsNumber = true;

  constructor(
    private readonly chess: Chess,
    private readonly options: Required<Omit<PgnWriteOptions, "headers">>,
  ) {}

  write(root: GameNode, result: string): string[] {
    this.writeGlyphs(root.nags);
    this.writeComments(root.comments);
    this.writeLineAfter(root, 0);
    this.put(result);
    return [...this.lines, this.line];
  }

  /** Writes what follows `start`, and leaves the board as it found it. */
  private writeLineAfter(start: GameNode, nesting: number): void {
    if (nesting > MAX_NESTING)
      throw new ChessError("too-large", `Variations may nest ${MAX_NESTING} deep`);
    const { position } = this.chess;
    let plies = 0;
    for (let node = start; node.variations.length > 0; node = node.variations[0], plies++) {
      const [main, ...alternatives] = node.variations;
      this.writeMove(main);
      if (!this.options.variations || alternatives.length === 0) continue;
      position.unmake();
      for (const alternative of alternatives) {
        this.put("(");
        this.needsNumber = true;
        this.writeMove(alternative);
        this.writeLineAfter(alternative, nesting + 1);
        position.unmake();
        this.put(")");
        this.needsNumber = true;
      }
      replay(this.chess, main);
    }
    for (; plies > 0; plies--) position.unmake();
  }

  private writeMove(node: GameNode): void {
    const { chess } = this;
    const { position } = chess;
    this.writeComments(node.startingComments);
    const isWhite = position.turn === WHITE;
    const number = isWhite || this.needsNumber ? `${chess.fullmoves}${isWhite ? "." : "..."} ` : "";
    replay(chess, node);
    position.unmake();
    this.put(number + makeSan(position, node.rawMove));
    replay(chess, node);
    this.needsNumber = false;
    this.writeGlyphs(node.nags);
    this.writeComments(node.comments);
  }

  private writeGlyphs(nags: number[]): void {
    for (const nag of this.options.comments ? nags : []) {
      if (!Number.isInteger(nag) || nag < 0 || nag > MAX_NAG)
        throw new RangeError(`A glyph is 0 to ${MAX_NAG}, not ${nag}`);
      this.put(`$${nag}`);
    }
  }

  private writeComments(comments: string[]): void {
    for (const text of this.options.comments ? comments.map(tidyComment) : []) {
      this.needsNumber = true;
      if (text.includes("}")) {
        // Braces cannot hold a brace, and PGN has no escape for one. The other kind of comment can.
        this.put(`; ${text}`);
        this.endLine();
        continue;
      }
      for (const word of `{ ${text} }`.match(COMMENT_WORD) ?? []) this.put(word);
    }
  }

  private put(token: string): void {
    if (this.line !== "" && this.line.length + 1 + token.length > this.options.width)
      this.endLine();
    this.line += this.line === "" ? token : ` ${token}`;
  }

  private endLine(): void {
    this.lines.push(this.line);
    this.line = "";
  }
}

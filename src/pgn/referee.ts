// Turns drafts into games, by playing their moves.
import { ChessError } from "../board/errors.js";
import { BLACK, ROOK, WHITE } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { Game } from "../game/tree.js";
import { loadPosition } from "../library/chess.js";
import type { Draft } from "./draft.js";
import { splitMarks } from "./glyphs.js";
import { languageHint, translations } from "./languages.js";
import { buildMoves, type Failure } from "./movetext.js";
import { withRoster } from "./tags.js";

/** The game of a draft, with no move text yet. It may share the draft's tags. */
export function headersOnly({ tags, escapes }: Draft): Game {
  const game = new Game(withRoster(tags));
  game.escapes = escapes;
  return game;
}

export class Referee {
  private board: { fen: string | undefined; position: Position } | undefined;

  /** If the game is not a legal one, the draft is spoilt and the game has only its headers. */
  judge(draft: Draft): Game {
    const game = headersOnly(draft);
    if (draft.error) return game;
    try {
      return this.play(draft, game) ?? headersOnly(draft);
    } catch (error) {
      if (!(error instanceof ChessError)) throw error;
      return this.keepDiagram(draft, game, error);
    }
  }

  /** Throws if the game has no legal position to start from. */
  private play(draft: Draft, game: Game): Game | undefined {
    const { tokens } = draft;
    const english = buildMoves(game, this.startOf(game), tokens);
    if (!english && !draft.mayBeDutch) return game;

    const start = this.startOf(game);
    const hasRooks = start.countOf(WHITE, ROOK) + start.countOf(BLACK, ROOK) > 0;
    let furthest = english && withNote(english, languageHint(tokens, english.index));
    for (const translation of translations(tokens, hasRooks)) {
      const translated = headersOnly(draft);
      const failure = buildMoves(translated, this.startOf(game), translation.tokens);
      const reading = `reading the piece letters as ${translation.language}`;
      if (!failure) {
        const first = tokens.find(({ text }, at) => text !== translation.tokens[at].text);
        if (first) draft.warn("piece-letters", reading, first.text, first.line);
        return translated;
      }
      if (furthest && failure.index > furthest.index)
        furthest = withNote(failure, `, ${reading}, the likeliest language`);
    }
    if (!furthest) return game;
    const { text, line } = tokens[furthest.index];
    draft.spoil(furthest.code, furthest.reason, text, line);
    return undefined;
  }

  /** A lesson may show pawns alone, or any other position. That does no harm if no move is played. */
  private keepDiagram(draft: Draft, game: Game, { code, message }: ChessError): Game {
    const move = draft.tokens.find(({ isComment, text }) => !isComment && splitMarks(text).move);
    const fen = game.headers.get("FEN") ?? "";
    const line =
      draft.startLines[code === "unknown-variant" ? "Variant" : "FEN"] ?? draft.origin.line;
    if (move || code === "unknown-variant" || code === "invalid-fen") {
      draft.spoil(code, message, "", line);
      return game;
    }
    draft.warn("illegal-position", `${message}. It is kept as a diagram`, fen, line);
    buildMoves(game, loadPosition(undefined, "chess"), draft.tokens);
    return game;
  }

  /** Most games start where the last one did, and taking its moves back is cheaper than a new board. */
  private startOf({ headers, variant }: Game): Position {
    const fen = headers.get("FEN") || undefined;
    if (!this.board || this.board.fen !== fen || this.board.position.variant !== variant) {
      this.board = { fen, position: loadPosition(fen, variant) };
    }
    const { position } = this.board;
    while (position.state.previous) position.unmake();
    return position;
  }
}

const withNote = (failure: Failure, note: string): Failure => ({
  ...failure,
  reason: failure.reason + note,
});

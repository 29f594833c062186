// The board under the rules: it offers the legal moves, and passes on the one that is chosen.
import { useComputed, useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Chess } from "../../library/chess.js";
import type { Move } from "../../library/move.js";
import { opposite, type Role } from "../../library/pieces.js";
import type { Square } from "../../library/squares.js";
import { winningChance } from "../../review/scores.js";
import { canEdit } from "../app/commands/editing.js";
import { desk } from "../app/desk.js";
import { opinion } from "../app/live-analysis.js";
import { playable, playMove, shownPosition } from "../app/moving.js";
import { Board } from "../board/board.js";
import { PieceImage } from "../board/piece.js";
import type { BoardInput } from "../board/use-pointer.js";
import { glyphOf } from "../study/glyphs.js";
import { type Shape, shapeOfMove, shapesOf, toggleShape } from "../study/shapes.js";
import { betterMoveOf } from "../study/verdicts.js";
import { Button } from "./controls.js";
import { Player } from "./player.js";

/** Of the point. */
const RUNNER_UP_LOSS = 0.1;

/** A piece on a square or, in Crazyhouse, one in hand. */
type Origin = Square | Role;

const originOf = (move: Move) => move.from ?? move.role;

/** A king can castle onto its rook too. In Chess960 that is the only way that is never ambiguous. */
function targetsOf(chess: Chess, { kind, uci }: Move): Square[] {
  const to = uci.slice(2, 4) as Square;
  if (!kind.endsWith("castling") || chess.get(to)) return [to];
  return [to, `${kind === "kingside-castling" ? "h" : "a"}${to[1]}` as Square];
}

/** State that belongs to one position, and is gone when the board shows another. */
function usePositionState<Value>(): [Value | undefined, (value: Value | undefined) => void] {
  const state = useSignal<{ value: Value | undefined; chess: Chess | undefined }>();
  const chess = playable.value;
  const set = (value: Value | undefined) => {
    state.value = { value, chess };
  };
  return [state.value?.chess === chess ? state.value?.value : undefined, set];
}

export function GameBoard() {
  const position = shownPosition.value;
  const chess = playable.value;
  const moves = useComputed(() => playable.value?.moves() ?? []).value;
  const [selected, select] = usePositionState<Origin>();
  const [promotions, offerPromotions] = usePositionState<Move[]>();
  const movesFrom = (origin: Origin | undefined) =>
    moves.filter((move) => originOf(move) === origin);
  const canLift = (square: Square) => movesFrom(square).length > 0;

  function tryMove(from: Origin | undefined, to: Square | undefined): boolean {
    const matching = movesFrom(from).filter(
      (move) => to && targetsOf(chess as Chess, move).includes(to),
    );
    select(undefined);
    if (matching.length > 1) offerPromotions(matching);
    else if (matching.length === 1) playMove(matching[0]);
    return matching.length > 0;
  }

  const input: BoardInput = {
    canLift,
    onLift: select,
    onDrop: tryMove,
    onPress(square) {
      if (!tryMove(selected, square) && square !== selected && canLift(square)) select(square);
    },
    onDraw: canEdit() ? (shape) => desk.editor.edit((node) => toggleShape(node, shape)) : undefined,
  };
  const lastMove = position instanceof Chess ? position.lastMove() : undefined;
  const isCheck = position instanceof Chess && position.isCheck();
  const glyph = desk.activity ? undefined : glyphOf(desk.editor.node);
  const orientation = desk.orientation.value;
  const pocket = { selected, onSelect: select };
  return (
    <>
      <Player color={opposite(orientation)} {...pocket} />
      <Board
        position={position}
        orientation={orientation}
        input={input}
        marks={{
          "last-move": [lastMove?.from, lastMove?.to],
          check: isCheck ? [...position.pieces({ color: position.turn, role: "king" })] : [],
          selected: movesFrom(selected).map(({ from }) => from),
          target: movesFrom(selected).flatMap((move) => targetsOf(chess as Chess, move)),
        }}
        shapes={shapesToShow()}
        badge={glyph && lastMove?.to && { square: lastMove.to, glyph }}
      >
        {promotions && <Promotion moves={promotions} onClose={() => offerPromotions(undefined)} />}
      </Board>
      <Player color={orientation} {...pocket} />
    </>
  );
}

function shapesToShow(): Shape[] {
  const { activity, editor } = desk;
  if (activity) return activity.kind === "retry" ? activity.shapes : [];
  const better = betterMoveOf(editor.node);
  const advice = better ? [shapeOfMove(better.uci, "green")] : [];
  return [...engineArrows(), ...advice, ...shapesOf(editor.node)];
}

/** A move that is much worse than the best gets no arrow, which would seem to recommend it. */
function engineArrows(): Shape[] {
  if (!opinion.value) return [];
  const { lines, chess, chance, isThreat } = opinion.value;
  return lines
    .filter(({ score }) => Math.abs(winningChance(score) - chance) <= RUNNER_UP_LOSS)
    .map(({ moves }, rank) => {
      const pen = rank > 0 ? "runner-up" : isThreat ? "red" : "best";
      return shapeOfMove(chess.parseMove(moves[0]).uci, pen);
    })
    .reverse();
}

const PROMOTION_ORDER: Role[] = ["queen", "knight", "rook", "bishop", "king"];

function Promotion({ moves, onClose }: { moves: Move[]; onClose: () => void }) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = element.current;
    shown?.show();
    return () => shown?.close();
  }, []);
  const choices = PROMOTION_ORDER.flatMap((role) =>
    moves.filter(({ promotion }) => promotion === role),
  );
  return (
    <dialog
      ref={element}
      class="promotion"
      aria-label="Promote to"
      onPointerDown={({ target }) => target === element.current && onClose()}
      onKeyDown={({ key }) => key === "Escape" && onClose()}
    >
      {choices.map((move) => (
        <Button
          label={move.promotion}
          onClick={() => {
            onClose();
            playMove(move);
          }}
        >
          <PieceImage piece={{ color: move.color, role: move.promotion as Role }} />
        </Button>
      ))}
    </dialog>
  );
}

// The game's moves: the main line in two columns, with comments and side lines between its rows.
import { useComputed } from "@preact/signals";
import type { ComponentChild } from "preact";
import { useRef } from "preact/hooks";
import type { Game, GameNode } from "../../game/tree.js";
import { EDITING } from "../app/commands/editing.js";
import { desk } from "../app/desk.js";
import { proseOf } from "../study/comments.js";
import { glyphOf, suffixOf } from "../study/glyphs.js";
import { labelOf } from "../study/label.js";
import { fullmoveOf, isWhitePly, numbered, plyOf } from "../study/numbering.js";
import { positionAt, siblingsOf } from "../study/tree.js";
import { formatScore, scoreOf } from "../study/verdicts.js";
import { CommandButton } from "./controls.js";
import { openMoveMenu } from "./move-menu.js";
import { OpeningName } from "./opening-name.js";
import { useRevealCurrent } from "./use-reveal-current.js";

export function MoveList() {
  const list = useRef<HTMLDivElement>(null);
  const { node, game, position } = desk.editor;
  // Drawn once for each edit. A step through the game only redraws the two moves concerned.
  const rows = useComputed(() => drawMainLine(desk.editor.game)).value;
  const { result } = labelOf(game.headers);
  useRevealCurrent(list, [node, rows]);
  return (
    <>
      <div class="row heading">
        <OpeningName />
        <CommandButton command={EDITING.tags} />
      </div>
      <div id="moves" ref={list}>
        {rows}
        {result && <p class="result">{result}</p>}
        {rows.length === 0 && !desk.activity && (
          <p class="hint empty">Move a piece, or open, drop or paste a PGN or a FEN.</p>
        )}
      </div>
      <p class="unseen" role="status">
        {node.san ? numbered(plyOf(position) - 1, node.san + suffixOf(node)) : "Start"}
      </p>
    </>
  );
}

function drawMainLine({ root }: Game): ComponentChild[] {
  const cells: ComponentChild[] = [];
  const interrupt = (notes: ComponentChild[]) => {
    if (notes.length > 0) cells.push(<div class="notes">{notes}</div>);
  };
  const gap = () => <span class="gap">…</span>;
  let ply = plyOf(positionAt(root));
  let isRowOpen = false;
  interrupt(drawComment(root.comments));
  for (const node of root.mainline()) {
    const isWhite = isWhitePly(ply);
    if (!isRowOpen) cells.push(<span class="number">{fullmoveOf(ply)}</span>);
    if (!isRowOpen && !isWhite) cells.push(gap());
    const score = scoreOf(node);
    cells.push(drawMove(node, node.san as string, score && formatScore(score, 1)));
    const notes = [
      ...drawComment([...node.startingComments, ...node.comments], glyphOf(node)?.tone),
      ...drawAlternatives(node, ply),
    ];
    if (isWhite && notes.length > 0) cells.push(gap());
    interrupt(notes);
    isRowOpen = isWhite && notes.length === 0;
    ply++;
  }
  return cells;
}

function drawAlternatives(node: GameNode, ply: number): ComponentChild[] {
  const alternatives = node.isMainVariation() ? siblingsOf(node).slice(1) : [];
  return alternatives.map((first) => <div class="variation">{drawSideLine(first, ply)}</div>);
}

function drawSideLine(first: GameNode, firstPly: number): ComponentChild[] {
  let needsNumber = true;
  return [first, ...first.mainline()].flatMap((node, index) => {
    const ply = firstPly + index;
    const move = drawMove(node, numbered(ply, node.san as string, needsNumber));
    const notes = [...drawComment(node.comments), ...drawAlternatives(node, ply)];
    needsNumber = notes.length > 0;
    return [...drawComment(node.startingComments), move, " ", ...notes];
  });
}

function drawComment(comments: string[], tone = ""): ComponentChild[] {
  const text = proseOf(comments);
  return text ? [<span class={`comment ${tone}`}>{text}</span>] : [];
}

function drawMove(node: GameNode, text: string, score?: string): ComponentChild {
  return (
    <MoveButton
      key={node}
      node={node}
      text={text + suffixOf(node)}
      tone={glyphOf(node)?.tone}
      score={score}
    />
  );
}

interface MoveProps {
  node: GameNode;
  text: string;
  tone: string | undefined;
  score: string | undefined;
}

function MoveButton({ node, text, tone, score }: MoveProps) {
  const isCurrent = useComputed(() => desk.editor.node === node);
  return (
    <button
      type="button"
      class={`move ${tone ?? ""}`}
      tabIndex={-1}
      aria-current={isCurrent.value}
      onClick={() => desk.editor.goTo(node)}
      onContextMenu={(event) => openMoveMenu(event, node)}
    >
      {text}
      {score && <small>{score}</small>}
    </button>
  );
}

// White's winning chance through the main line. Pressing or dragging on it goes to that move.
import type { TargetedPointerEvent } from "preact";
import { desk } from "../app/desk.js";
import { verdicts } from "../app/reviewing.js";
import { branchesTo } from "../study/tree.js";

/** In percent of the height, so that a dot at either edge is whole. */
const MARGIN = 7;

export function Graph() {
  const { editor } = desk;
  const moves = verdicts.value;
  const x = (index: number) => ((index + 0.5) / moves.length) * 100;
  const y = (chance: number) => MARGIN + (1 - chance) * (100 - 2 * MARGIN);
  const points = moves.flatMap(({ chance, fault }, index) =>
    chance === undefined ? [] : [{ x: x(index), y: y(chance), fault }],
  );
  const [first, last] = [points[0], points[points.length - 1]];
  // It overshoots the edges, where rounding would let the dark ground show.
  const outline = [
    { x: -1, y: 101 },
    { x: -1, y: first.y },
    ...points,
    { x: 101, y: last.y },
    { x: 101, y: 101 },
  ];
  const onMainLine = branchesTo(editor.node).at(-1)?.parent ?? editor.node;
  const cursor = `${x(moves.findIndex(({ node }) => node === onMainLine))}%`;

  function pick({ buttons, clientX, currentTarget }: TargetedPointerEvent<SVGSVGElement>): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    if (buttons === 1)
      editor.goTo(moves[Math.floor(((clientX - left) / width) * moves.length)]?.node);
  }

  return (
    <svg
      id="graph"
      role="img"
      aria-label="White's winning chance by move"
      onPointerDown={pick}
      onPointerMove={pick}
    >
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
        <polygon points={outline.map(({ x, y }) => `${x},${y}`).join(" ")} />
      </svg>
      <line class="level" x1="0" x2="100%" y1="50%" y2="50%" />
      {onMainLine.parent && <line class="cursor" x1={cursor} x2={cursor} y1="0" y2="100%" />}
      {points.map(
        ({ x, y, fault }) => fault && <circle class={fault.tone} cx={`${x}%`} cy={`${y}%`} r="4" />,
      )}
    </svg>
  );
}

// The evaluation graph and the table under it.
import { accuracy } from "../game/review.js";
import type { GameNode } from "../game/tree.js";
import { COLORS } from "../library/pieces.js";
import { byId, element, svgElement } from "./dom.js";
import type { Review } from "./review.js";

const WIDTH = 600;
const HEIGHT = 110;
const MARGIN = 6;
const COLUMNS = { inaccuracy: "Inaccuracies", mistake: "Mistakes", blunder: "Blunders" };

export function showReview(
  review: Review | undefined,
  current: GameNode,
  onPick: (node: GameNode) => void,
): void {
  const graph = byId<SVGElement>("graph");
  graph.replaceChildren(...(review ? drawGraph(review, current) : []));
  byId("summary").replaceChildren(...(review ? drawSummary(review) : []));
  graph.onclick = ({ clientX }) => {
    const { left, width } = graph.getBoundingClientRect();
    const node = review?.nodes[Math.round(((clientX - left) / width) * (review.nodes.length - 1))];
    if (node) onPick(node);
  };
}

function drawGraph({ nodes, chances, moves }: Review, current: GameNode): SVGElement[] {
  const x = (index: number) => (index / (nodes.length - 1)) * WIDTH;
  const y = (chance: number) => MARGIN + (1 - chance) * (HEIGHT - 2 * MARGIN);
  const curve = chances.map((chance, index) => `${x(index)},${y(chance)}`).join(" ");
  const cursor = x(nodes.indexOf(current));
  const faults = chances.flatMap((chance, index) => {
    const judgement = moves.get(nodes[index])?.judgement;
    return judgement
      ? svgElement("circle", { class: judgement, cx: x(index), cy: y(chance), r: 5 })
      : [];
  });
  return [
    svgElement("polygon", { points: `0,${HEIGHT} ${curve} ${x(chances.length - 1)},${HEIGHT}` }),
    svgElement("line", { class: "level", x1: 0, x2: WIDTH, y1: y(0.5), y2: y(0.5) }),
    svgElement("line", { class: "cursor", x1: cursor, x2: cursor, y1: 0, y2: HEIGHT }),
    ...faults,
  ];
}

function drawSummary({ moves }: Review): HTMLElement[] {
  const reviews = [...moves.values()];
  const headings = ["", "Accuracy", ...Object.values(COLUMNS)].map((title) =>
    element("th", {}, title),
  );
  const rows = COLORS.map((color) => {
    const counts = Object.keys(COLUMNS).map((judgement) => {
      const count = reviews.filter(
        (review) => review.color === color && review.judgement === judgement,
      ).length;
      return element("td", { className: count > 0 ? judgement : "" }, String(count));
    });
    const score = accuracy(reviews, color);
    const name = element("th", {}, color === "white" ? "White" : "Black");
    return element(
      "tr",
      {},
      name,
      element("td", {}, score === undefined ? "–" : `${Math.round(score)}%`),
      ...counts,
    );
  });
  return [element("tr", {}, ...headings), ...rows];
}

// The score, the evaluation bar and the best lines.
import type { ResultLine } from "../service/api-types.js";
import { byId, element } from "./dom.js";
import { moveNumber } from "./study.js";

function formatScore({ centipawn_score, mate_score, outcome, winning_chance }: ResultLine): string {
  if (outcome) return outcome === "stalemate" ? "½–½" : winning_chance > 0.5 ? "1–0" : "0–1";
  if (centipawn_score === null) return `#${mate_score}`.replace("-", "−");
  return `${centipawn_score > 0 ? "+" : ""}${(centipawn_score / 100).toFixed(2)}`.replace("-", "−");
}

/** While there are no lines, `status` says why, and the bar stays where it was. */
export function showLines(
  lines: ResultLine[],
  ply: number,
  status: string,
  onPick: (move: string) => void,
): void {
  const [best] = lines;
  byId("score").textContent = best ? formatScore(best) : "…";
  byId("depth").textContent = best ? (best.outcome ?? `depth ${best.depth}`) : status;
  if (best) byId("bar-fill").style.height = `${best.winning_chance * 100}%`;
  const rows = lines
    .filter(({ pv }) => pv.length > 0)
    .map((line) => {
      const text = line.san
        .map((san, index) => moveNumber(ply + index, index === 0) + san)
        .join(" ");
      const properties = { title: text, onclick: () => onPick(line.pv[0]) };
      return element(
        "li",
        {},
        element("button", properties, element("b", {}, formatScore(line)), text),
      );
    });
  byId("lines").replaceChildren(...rows);
}

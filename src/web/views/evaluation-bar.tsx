import { useRef } from "preact/hooks";
import { winningChance } from "../../review/scores.js";
import { desk } from "../app/desk.js";
import { opinion, outcome, subject } from "../app/live-analysis.js";
import { scoreOf } from "../study/verdicts.js";

/** White's chance by the engine or, failing that, by the game's annotations. */
function chanceHere(): number | undefined {
  const winner = outcome.value?.winner;
  if (winner !== undefined) return winner === null ? 0.5 : Number(winner === "white");
  if (opinion.value?.isThreat === false) return opinion.value.chance;
  const score = scoreOf(desk.editor.node);
  return score && winningChance(score);
}

export function EvaluationBar() {
  const shown = useRef(0.5);
  const chance = desk.activity ? undefined : chanceHere();
  // While the engine starts on a new position, the bar stays where it was.
  const isKnown = chance !== undefined || subject.value !== undefined;
  shown.current = chance ?? (isKnown ? shown.current : 0.5);
  return (
    <div
      id="bar"
      class={`${desk.orientation.value} ${isKnown ? "" : "idle"}`}
      title="White's winning chance"
    >
      <div style={{ height: `${shown.current * 100}%` }} />
    </div>
  );
}

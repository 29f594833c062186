// The engine's switch, its score and its lines.
import { ENGINE } from "../app/commands/engine.js";
import { refusal } from "../app/engine.js";
import {
  engineFailure,
  goDeeper,
  isEngineOn,
  LINE_COUNTS,
  lineCount,
  type Opinion,
  opinion,
  outcome,
  showsThreat,
  subject,
} from "../app/live-analysis.js";
import { plural } from "../app/notices.js";
import { reviewProgress } from "../app/reviewing.js";
import { formatScore } from "../study/verdicts.js";
import { BestLines } from "./best-lines.js";
import { Button, CommandButton } from "./controls.js";

export function EnginePanel() {
  const current = opinion.value;
  const ending = outcome.value;
  const obstacle = refusal.value ?? engineFailure.value;
  const score = current
    ? formatScore(current.lines[0].score)
    : ending?.result.replaceAll("1/2", "½");
  if (refusal.value) return <p class="card hint">{obstacle}.</p>;
  return (
    <section class="card engine" aria-label="Engine">
      <div class="row">
        <input
          type="checkbox"
          role="switch"
          aria-label="Engine"
          aria-checked={isEngineOn.value}
          title="Engine on or off (E)"
          checked={isEngineOn.value}
          onChange={ENGINE.toggle.run}
        />
        <strong id="score">{score}</strong>
        <span id="engine-status" class="hint grow">
          {ending ? ending.reason.replaceAll("-", " ") : <Status current={current} />}
        </span>
        <CommandButton command={ENGINE.threat} isPressed={showsThreat.value} />
        <select
          aria-label="Number of lines"
          value={lineCount.value}
          onChange={({ currentTarget }) => (lineCount.value = Number(currentTarget.value))}
        >
          {LINE_COUNTS.map((count) => (
            <option value={count}>{plural(count, "line")}</option>
          ))}
        </select>
      </div>
      {obstacle && (
        <p class="error" role="alert">
          {obstacle}
        </p>
      )}
      {isEngineOn.value && !obstacle && <BestLines />}
    </section>
  );
}

function Status({ current }: { current: Opinion | undefined }) {
  const progress = reviewProgress.value;
  if (progress !== undefined) return `reviewing, ${Math.round(progress * 100)}%`;
  if (!isEngineOn.value) return "Engine off";
  if (!current) return subject.value && !engineFailure.value ? "thinking" : "";
  return (
    <>
      <span title={`${Math.round(current.nodesPerSecond / 1000)}k positions a second`}>
        {current.isThreat ? "threat, " : ""}depth {current.depth}
      </span>{" "}
      {current.canGoDeeper && (
        <Button class="link" onClick={goDeeper}>
          deeper
        </Button>
      )}
    </>
  );
}

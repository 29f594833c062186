// Starting a review, and what it found.
import { COLORS, type Color } from "../../library/pieces.js";
import { ENGINE } from "../app/commands/engine.js";
import { desk } from "../app/desk.js";
import { refusal } from "../app/engine.js";
import { canRetry, startRetry } from "../app/retry.js";
import { PACES, pace, reviewProgress, stopReview, verdicts } from "../app/reviewing.js";
import type { Glyph } from "../study/glyphs.js";
import { TAG_OF_COLOR } from "../study/label.js";
import { FAULTS } from "../study/verdicts.js";
import { Button, CommandButton } from "./controls.js";
import { Graph } from "./graph.js";

export function ReviewPanel() {
  const progress = reviewProgress.value;
  const hasScores = verdicts.value.filter(({ chance }) => chance !== undefined).length > 1;
  const hasFaults = verdicts.value.some(({ fault }) => fault);
  if (verdicts.value.length === 0 || (refusal.value && !hasScores)) return null;
  return (
    <section class="card review" aria-label="Review">
      {hasScores && <Graph />}
      {(hasScores || hasFaults) && <Summary />}
      {progress === undefined ? (
        <div class="row">
          <CommandButton
            command={ENGINE.review}
            class={hasScores ? "grow" : "primary grow"}
            isLabelled
          />
          <select
            aria-label="Depth of the review"
            value={pace.value}
            onChange={({ currentTarget }) => (pace.value = Number(currentTarget.value))}
          >
            {Object.entries(PACES).map(([name, movetime]) => (
              <option value={movetime}>{name}</option>
            ))}
          </select>
        </div>
      ) : (
        <div class="row">
          <progress class="grow" aria-label="Reviewing" value={progress} />
          <Button onClick={stopReview}>Stop</Button>
        </div>
      )}
    </section>
  );
}

function Summary() {
  return (
    <table id="summary">
      <thead>
        <tr>
          <td />
          <th>Accuracy</th>
          {FAULTS.map(({ name, symbol, tone }) => (
            <th class={tone} title={name} aria-label={name}>
              {symbol}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {COLORS.map((color) => (
          <SummaryRow color={color} />
        ))}
      </tbody>
    </table>
  );
}

function SummaryRow({ color }: { color: Color }) {
  const side = TAG_OF_COLOR[color];
  const accuracy = Number.parseFloat(desk.editor.game.headers.get(`${side}Accuracy`) ?? "");
  return (
    <tr>
      <th>
        <i class={`disc ${color}`} /> {side}
      </th>
      <td>{Number.isNaN(accuracy) ? "–" : `${Math.round(accuracy)}%`}</td>
      {FAULTS.map((glyph) => (
        <td>
          <FaultCount color={color} glyph={glyph} />
        </td>
      ))}
      <td>
        <Button
          class="link"
          label={`Retry ${side}'s mistakes`}
          disabled={!canRetry(color)}
          onClick={() => startRetry(color)}
        >
          Retry
        </Button>
      </td>
    </tr>
  );
}

/** Each click goes to the next such move. */
function FaultCount({ color, glyph }: { color: Color; glyph: Glyph }) {
  const nodes = verdicts.value
    .filter((verdict) => verdict.color === color && verdict.fault === glyph)
    .map(({ node }) => node);
  const goToNext = () =>
    desk.editor.goTo(nodes[(nodes.indexOf(desk.editor.node) + 1) % nodes.length]);
  return (
    <Button class={`link ${glyph.tone}`} disabled={nodes.length === 0} onClick={goToNext}>
      {nodes.length}
    </Button>
  );
}

import { PRACTICE } from "../app/commands/practice.js";
import type { Retry } from "../app/retry.js";
import { glyphOf, suffixOf } from "../study/glyphs.js";
import { TAG_OF_COLOR } from "../study/label.js";
import { numbered, plyOf } from "../study/numbering.js";
import { criticismOf } from "../study/verdicts.js";
import { CommandButton } from "./controls.js";

function feedbackOf(retry: Retry): string {
  const state = retry.state.value;
  if (state.step === "finished")
    return `You solved ${retry.solved.value} of ${retry.mistakes.length}.`;
  if (!("move" in state)) return `Find a better move for ${TAG_OF_COLOR[retry.color]}.`;
  const san = retry.puzzle.san(state.move);
  return {
    judging: `Checking ${san}…`,
    wrong: `You can do better than ${san}. Try again.`,
    right: `Yes, ${san} is a good move.`,
    shown: `${san} was best.`,
  }[state.step];
}

export function RetryPanel({ retry }: { retry: Retry }) {
  const { mistake, mistakes, index } = retry;
  const { solution, nextMistake, leave } = PRACTICE;
  const { step } = retry.state.value;
  const isSettled = step === "right" || step === "shown";
  const played = numbered(plyOf(retry.puzzle), mistake.san + suffixOf(mistake));
  return (
    <section class="card coach" aria-label="Retry">
      <h2>
        Your mistakes{" "}
        <span class="hint">
          {index.value + 1} of {mistakes.length}
        </span>
      </h2>
      {!retry.isFinished && (
        <p>
          The game went <b class={glyphOf(mistake)?.tone}>{played}</b>{" "}
          {isSettled && <span class="hint">{criticismOf(mistake)}</span>}
        </p>
      )}
      <p class={`feedback ${step}`} role="status">
        {feedbackOf(retry)}
      </p>
      <div class="row">
        {!retry.isFinished && <CommandButton command={solution} isLabelled />}
        {!retry.isFinished && (
          <CommandButton command={nextMistake} class={isSettled ? "primary" : ""} isLabelled />
        )}
        <CommandButton command={leave} class={retry.isFinished ? "primary" : ""} isLabelled />
      </div>
    </section>
  );
}

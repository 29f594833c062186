import * as icons from "lucide-preact";
import { desk } from "../desk.js";
import { refusal } from "../engine.js";
import { isEngineOn, opinion, subject, toggleThreat } from "../live-analysis.js";
import { reviewProgress, startReview, verdicts } from "../reviewing.js";
import type { Command } from "./command.js";

export const ENGINE = {
  toggle: {
    label: "Engine on or off",
    keys: ["E"],
    run() {
      isEngineOn.value = !isEngineOn.value;
    },
  },
  playBest: {
    label: "Play the best move",
    keys: ["Space"],
    isEnabled: () => opinion.value?.isThreat === false,
    run: () => desk.editor.play(opinion.value?.lines[0].moves[0] as string),
  },
  threat: {
    label: "Show the threat",
    icon: icons.Crosshair,
    keys: ["X"],
    isEnabled: () => subject.value?.isCheck() === false,
    run: toggleThreat,
  },
  review: {
    label: "Review game",
    icon: icons.ChartLine,
    keys: ["R"],
    isEnabled: () =>
      !refusal.value &&
      verdicts.value.length > 0 &&
      reviewProgress.value === undefined &&
      desk.activity?.kind !== "draft",
    run: startReview,
  },
} satisfies Record<string, Command>;

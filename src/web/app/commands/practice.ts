import * as icons from "lucide-preact";
import { opposite } from "../../../library/pieces.js";
import { desk } from "../desk.js";
import { canRetry, startRetry } from "../retry.js";
import type { Command } from "./command.js";

const match = () => (desk.activity?.kind === "match" ? desk.activity : undefined);
const retry = () => (desk.activity?.kind === "retry" ? desk.activity : undefined);

/** The side at the bottom of the board or, if it made no mistake, the other. */
function sideToRetry() {
  const own = desk.orientation.value;
  return [own, opposite(own)].find(canRetry);
}

export const PRACTICE = {
  takeBack: {
    label: "Take back",
    icon: icons.Undo2,
    keys: ["Ctrl+Z"],
    isEnabled: () => match()?.canTakeBack === true,
    run: () => match()?.takeBack(),
  },
  retry: {
    label: "Retry your mistakes",
    keys: ["Shift+R"],
    isEnabled: () => !desk.activity && sideToRetry() !== undefined,
    run: () => startRetry(sideToRetry() ?? "white"),
  },
  solution: {
    label: "Solution",
    keys: ["Space"],
    isEnabled: () => retry()?.acceptsMoves === true,
    run: () => retry()?.showSolution(),
  },
  nextMistake: {
    label: "Next mistake",
    keys: ["→"],
    isEnabled: () => retry()?.isFinished === false,
    run: () => retry()?.next(),
  },
  leave: {
    label: "Back to analysis",
    keys: ["A"],
    isEnabled: () => (match() ?? retry()) !== undefined,
    run: () => desk.analyse(),
  },
} satisfies Record<string, Command>;

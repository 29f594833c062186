import * as icons from "lucide-preact";
import type { GameNode } from "../../../game/tree.js";
import { neighbourOf } from "../../study/tree.js";
import { desk } from "../desk.js";
import type { Command } from "./command.js";

function stepTo(target: (node: GameNode) => GameNode | undefined) {
  const mayBrowse = () => !desk.activity || desk.activity.kind === "match";
  return {
    isEnabled: () =>
      mayBrowse() && ![undefined, desk.editor.node].includes(target(desk.editor.node)),
    run: () => desk.editor.goTo(target(desk.editor.node)),
  };
}

function turnToGame(step: 1 | -1) {
  const target = () => {
    const slots = desk.study.slots.value;
    const { slot } = desk.sheet;
    return step > 0 ? slots.find((other) => other > slot) : slots.findLast((other) => other < slot);
  };
  return {
    isEnabled: () => target() !== undefined,
    run: () => desk.open(desk.study.record.id, target()),
  };
}

export const BROWSING = {
  first: {
    label: "First move",
    icon: icons.ChevronFirst,
    keys: ["Home"],
    ...stepTo(({ game }) => game.root),
  },
  back: {
    label: "Previous move",
    icon: icons.ChevronLeft,
    keys: ["←"],
    ...stepTo(({ parent }) => parent),
  },
  forward: {
    label: "Next move",
    icon: icons.ChevronRight,
    keys: ["→"],
    ...stepTo(({ variations }) => variations[0]),
  },
  last: {
    label: "Last move",
    icon: icons.ChevronLast,
    keys: ["End"],
    ...stepTo((node) => node.end()),
  },
  lineAbove: { label: "Variation above", keys: ["↑"], ...stepTo((node) => neighbourOf(node, -1)) },
  lineBelow: { label: "Variation below", keys: ["↓"], ...stepTo((node) => neighbourOf(node, 1)) },
  previousGame: { label: "Previous game", keys: ["["], ...turnToGame(-1) },
  nextGame: { label: "Next game", keys: ["]"], ...turnToGame(1) },
  flip: { label: "Flip the board", icon: icons.ArrowUpDown, keys: ["F"], run: () => desk.flip() },
} satisfies Record<string, Command>;

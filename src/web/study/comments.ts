// A comment mixes words for people with commands for programs, such as [%clk 0:03:00].
import { type GameNode, tidyComment } from "../../game/tree.js";

const COMMAND = /\[%[^[\]]*\]/g;

export const proseOf = (comments: string[]): string =>
  tidyComment(comments.join(" ").replace(COMMAND, " "));

/** The comments with their words replaced. Commands stay, unless they were typed in `oldText`. */
export function withProse(comments: string[], text: string, oldText: string): string[] {
  const commands = comments.join(" ").match(COMMAND) ?? [];
  const kept = commands.filter((command) => !tidyComment(oldText).includes(command));
  return [kept.join(" "), tidyComment(text)].filter((comment) => comment !== "");
}

/** What a move's command of that name says. */
export function commandOf({ comments }: GameNode, name: "eval" | "clk"): string | undefined {
  const commands = comments.join(" ").match(COMMAND) ?? [];
  const opening = `[%${name} `;
  return commands
    .find((command) => command.startsWith(opening))
    ?.slice(opening.length, -1)
    .trim();
}

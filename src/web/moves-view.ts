import type { Judgement } from "../game/review.js";
import type { GameNode } from "../game/tree.js";
import { byId, element } from "./dom.js";
import { moveNumber, plyOf } from "./study.js";

const MARKS: Record<Judgement, string> = { inaccuracy: "?!", mistake: "?", blunder: "??" };

/** The game's moves, with side lines in parentheses. */
export class MovesView {
  private readonly buttons = new Map<GameNode, HTMLElement>();

  constructor(
    private readonly onPick: (node: GameNode) => void,
    private readonly judgementOf: (node: GameNode) => Judgement | undefined,
  ) {}

  draw(root: GameNode): void {
    this.buttons.clear();
    byId("moves").replaceChildren();
    this.drawLine(byId("moves"), root.variations[0], plyOf(root.position()));
  }

  highlight(node: GameNode): void {
    const list = byId("moves");
    const button = this.buttons.get(node);
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    button?.setAttribute("aria-current", "true");
    // Not scrollIntoView: on a phone that would scroll the board away.
    list.scrollTop = button ? button.offsetTop - list.clientHeight / 2 : 0;
  }

  private drawLine(container: HTMLElement, first: GameNode | undefined, firstPly: number): void {
    let needsNumber = true;
    for (let node = first, ply = firstPly; node; node = node.variations[0], ply++) {
      container.append(this.drawMove(node, moveNumber(ply, needsNumber)));
      const comment = node.comments
        .join(" ")
        .replace(/\[%[^\]]*\]/g, "")
        .trim();
      if (comment) container.append(element("span", { className: "comment" }, ` ${comment} `));
      const alternatives = node.isMainVariation() ? (node.parent?.variations.slice(1) ?? []) : [];
      for (const alternative of alternatives) {
        this.drawLine(
          container.appendChild(element("span", { className: "variation" })),
          alternative,
          ply,
        );
      }
      needsNumber = comment !== "" || alternatives.length > 0;
    }
  }

  private drawMove(node: GameNode, number: string): HTMLElement {
    const judgement = this.judgementOf(node);
    const properties = {
      className: judgement ?? "",
      title: judgement ?? "",
      onclick: () => this.onPick(node),
    };
    const button = element(
      "button",
      properties,
      number + node.san + (judgement ? MARKS[judgement] : ""),
    );
    this.buttons.set(node, button);
    return button;
  }
}

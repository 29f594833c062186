// The page's state, and what each control does to it.
import { messageOf } from "../board/errors.js";
import { Game, type GameNode } from "../game/tree.js";
import type { MoveInput } from "../library/move.js";
import type { ResultLine } from "../service/api-types.js";
import { BoardView } from "./board-view.js";
import { analyze, NeedsToken, useToken } from "./client.js";
import { byId } from "./dom.js";
import { showLines } from "./lines-view.js";
import { MovesView } from "./moves-view.js";
import { Review } from "./review.js";
import { showReview } from "./review-view.js";
import { plyOf, positionOf, readGames } from "./study.js";

const LIVE_LIMITS = { num_moves_to_return: 3, time_limit: 15 };
/** Stepping quickly through a game should not queue a job for every position passed. */
const SETTLE_MS = 120;

let current = new Game().root;
let review: Review | undefined;
let reviewing: AbortController | undefined;
let thinking = new AbortController();

const board = new BoardView(play);
const moves = new MovesView(goTo, (node) => review?.moves.get(node)?.judgement);

function say(message: string): void {
  byId("error").textContent = message;
  byId("error").hidden = message === "";
}

function report(error: unknown): void {
  if (error instanceof NeedsToken) byId("token-form").hidden = false;
  say(messageOf(error));
}

function open(game: Game): void {
  reviewing?.abort();
  review = undefined;
  const [white, black, event] = ["White", "Black", "Event"].map((tag) => game.headers.get(tag));
  byId("players").textContent =
    white === "?" && black === "?" ? "" : `${white} – ${black}${event === "?" ? "" : `, ${event}`}`;
  moves.draw(game.root);
  goTo(game.root);
}

function play(move: MoveInput): void {
  const node = current.variation(move) ?? current.add(move);
  moves.draw(node.game.root);
  goTo(node);
}

function goTo(node: GameNode | undefined): void {
  if (!node) return;
  current = node;
  const chess = node.position();
  say("");
  board.show(chess);
  moves.highlight(node);
  showReview(review, node, goTo);
  byId<HTMLInputElement>("fen").value = chess.fen();
  byId<HTMLButtonElement>("review").disabled = node.game.root.variations.length === 0;
  void think();
}

/** Analyses the current position. A review has the workers to itself. */
async function think(): Promise<void> {
  thinking.abort();
  thinking = new AbortController();
  const { signal } = thinking;
  const ply = plyOf(current.position());
  const show = (lines: ResultLine[], status = "") => {
    showLines(lines, ply, status, play);
    board.showArrows(lines.flatMap(({ pv }) => pv.slice(0, 1)));
  };
  if (reviewing || !byId<HTMLInputElement>("live").checked)
    return show([], reviewing ? "reviewing" : "off");
  show([], "thinking");
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  try {
    if (!signal.aborted)
      show(await analyze({ ...positionOf(current), ...LIVE_LIMITS }, signal, show));
  } catch (error) {
    if (signal.aborted) return;
    show([], "no analysis");
    report(error);
  }
}

async function toggleReview(): Promise<void> {
  if (reviewing) return reviewing.abort();
  const run = new Review(current.game.root);
  const controller = new AbortController();
  review = run;
  reviewing = controller;
  byId("review").textContent = "Stop";
  void think();
  try {
    await run.run(controller.signal, () => {
      byId("review-status").textContent = `Position ${run.chances.length} of ${run.nodes.length}`;
      showReview(review, current, goTo);
    });
  } catch (error) {
    if (!controller.signal.aborted) report(error);
  }
  reviewing = undefined;
  byId("review").textContent = "Review game";
  byId("review-status").textContent = "";
  moves.draw(current.game.root);
  moves.highlight(current);
  void think();
}

function load(): void {
  try {
    const games = readGames(byId<HTMLTextAreaElement>("source").value);
    open(games[0]);
    if (games.length > 1) say(`This is the first of ${games.length} games in that text.`);
    // So that the arrow keys step through the game.
    (document.activeElement as HTMLElement).blur();
  } catch (error) {
    report(error);
  }
}

const CONTROLS: [id: string, key: string, action: () => void][] = [
  ["first", "Home", () => goTo(current.game.root)],
  ["back", "ArrowLeft", () => goTo(current.parent)],
  ["forward", "ArrowRight", () => goTo(current.variations[0])],
  ["last", "End", () => goTo(current.end())],
  ["flip", "f", () => board.flip()],
];

function onSubmit(id: string, action: () => void): void {
  byId(id).onsubmit = (event) => {
    event.preventDefault();
    action();
  };
}

for (const [id, , action] of CONTROLS) byId(id).onclick = action;
byId("reset").onclick = () => open(new Game());
byId("review").onclick = toggleReview;
byId("live").onchange = think;
onSubmit("import", load);
onSubmit("token-form", () => {
  useToken(byId<HTMLInputElement>("token").value);
  byId("token-form").hidden = true;
  goTo(current);
});
document.addEventListener("keydown", (event) => {
  const isTyping = (event.target as Element).matches("textarea, input:not([type=checkbox])");
  const control = CONTROLS.find(([, key]) => key === event.key);
  if (!control || isTyping || board.isAsking || event.altKey || event.ctrlKey || event.metaKey)
    return;
  event.preventDefault();
  control[2]();
});
addEventListener("pagehide", () => {
  thinking.abort();
  reviewing?.abort();
});
open(current.game);

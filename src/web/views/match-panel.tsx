// Playing the engine: the dialog that starts a game, and the panel beside it.
import { useSignal } from "@preact/signals";
import { Flag } from "lucide-preact";
import { FULL_SKILL } from "../../engine/skill.js";
import { Chess } from "../../library/chess.js";
import { COLORS, type Color } from "../../library/pieces.js";
import { START_FEN } from "../../notation/fen.js";
import { ENGINE } from "../app/commands/engine.js";
import { PRACTICE } from "../app/commands/practice.js";
import { desk } from "../app/desk.js";
import { refusal } from "../app/engine.js";
import { type Match, resumeMatch, startMatch, unfinishedMatch } from "../app/match.js";
import { shownPosition } from "../app/moving.js";
import { setting } from "../storage/remembered.js";
import { Button, Choice, CommandButton, closeDialog, Dialog, Form } from "./controls.js";

const LEVELS = [...Array(FULL_SKILL + 1).keys()];
const level = setting("level", 3, LEVELS);

function describeLevel(value: number): string {
  if (value === FULL_SKILL) return "full strength";
  return ["beginner", "casual player", "club player", "expert", "master"][value >> 2];
}

/** The position on the board, if a game could go on from it. */
function playableFen(): string | undefined {
  const position = shownPosition.value;
  const { activity } = desk;
  const isBarred = activity?.kind === "draft" ? activity.problems.length > 0 : refusal.value;
  return isBarred || new Chess(position.fen()).outcome() ? undefined : position.fen();
}

export function PlayDialog() {
  const fen = playableFen();
  const hasChoice = fen !== undefined && fen !== START_FEN;
  const start = useSignal(hasChoice ? "here" : "start");
  const side = useSignal<Color | "random">(hasChoice ? shownPosition.value.turn : "white");
  async function begin(): Promise<void> {
    const color = side.value === "random" ? COLORS[Math.round(Math.random())] : side.value;
    await startMatch(start.value === "here" ? fen : undefined, { color, level: level.value });
    closeDialog();
  }
  return (
    <Dialog title="Play the engine">
      <Form onSubmit={begin}>
        <label>
          <span>
            Level {level.value} <span class="hint">· {describeLevel(level.value)}</span>
          </span>
          <input
            type="range"
            min={0}
            max={FULL_SKILL}
            value={level.value}
            onInput={({ currentTarget }) => (level.value = currentTarget.valueAsNumber)}
          />
        </label>
        <Choice
          legend="You play"
          options={{ white: "White", random: "Either", black: "Black" }}
          value={side.value}
          onChange={(value) => (side.value = value)}
        />
        {hasChoice && (
          <Choice
            legend="From"
            options={{ here: "This position", start: "The start" }}
            value={start.value}
            onChange={(value) => (start.value = value)}
          />
        )}
        <button type="submit" class="primary">
          Start the game
        </button>
      </Form>
    </Dialog>
  );
}

function statusOf(match: Match): string {
  if (match.ending) return match.ending;
  if (match.isEnginesTurn) return "Tabiya is thinking…";
  return match.isLookingBack ? "Go to the last move to play on." : "Your move.";
}

export function MatchPanel({ match }: { match: Match }) {
  const isOver = match.ending !== undefined;
  return (
    <section class="card coach" aria-label="Game against the engine">
      <p class="feedback" role="status">
        {statusOf(match)}
      </p>
      <div class="row">
        <CommandButton command={PRACTICE.takeBack} isLabelled />
        <Button disabled={isOver} onClick={() => match.resign()}>
          <Flag /> Resign
        </Button>
        <CommandButton command={ENGINE.review} class={isOver ? "primary" : ""} isLabelled />
        <CommandButton command={PRACTICE.leave} isLabelled />
      </div>
    </section>
  );
}

export function ResumeOffer() {
  const opponent = unfinishedMatch(desk.editor.game);
  if (!opponent || refusal.value) return null;
  return (
    <div class="card row">
      <span class="grow">This game against level {opponent.level} is unfinished.</span>
      <Button onClick={resumeMatch}>Play on</Button>
    </div>
  );
}

// The engine's lines. The mouse over a move shows its position, and a click plays up to it.
import { useSignal } from "@preact/signals";
import { desk } from "../app/desk.js";
import { lineCount, type Opinion, opinion } from "../app/live-analysis.js";
import { Diagram } from "../board/diagram.js";
import { numbered, plyOf } from "../study/numbering.js";
import { formatScore } from "../study/verdicts.js";

const PLIES_SHOWN = 14;

interface Place {
  rank: number;
  plies: number;
}

/** Anywhere but on a move, as with Enter, it is the line's first. */
const pliesAt = ({ target }: Event) => Number((target as HTMLElement).dataset.plies ?? 1);

const movesTo = ({ lines }: Opinion, { rank, plies }: Place) =>
  lines[rank]?.moves.slice(0, plies) ?? [];

export function BestLines() {
  const current = opinion.value;
  const pointedAt = useSignal<Place | undefined>(undefined);
  return (
    <ol
      id="lines"
      style={{ "--count": lineCount.value }}
      onPointerLeave={() => (pointedAt.value = undefined)}
    >
      {current?.lines.map(({ score, moves }, rank) => (
        <li>
          <button
            type="button"
            onClick={(event) => play(current, { rank, plies: pliesAt(event) })}
            onPointerOver={(event) => {
              if (event.pointerType === "mouse") pointedAt.value = { rank, plies: pliesAt(event) };
            }}
          >
            <b>{formatScore(score)}</b>
            {drawMoves(current, moves)}
          </button>
          {pointedAt.value?.rank === rank && <Preview current={current} place={pointedAt.value} />}
        </li>
      ))}
    </ol>
  );
}

function play(current: Opinion, place: Place): void {
  desk.editor.play(...(current.isThreat ? ["--"] : []), ...movesTo(current, place));
}

function drawMoves(current: Opinion, moves: string[]) {
  const chess = current.chess.clone();
  const firstPly = plyOf(chess);
  return moves.slice(0, PLIES_SHOWN).map((move, index) => {
    const san = chess.san(move);
    chess.play(move);
    return <span data-plies={index + 1}>{numbered(firstPly + index, san, index === 0)} </span>;
  });
}

function Preview({ current, place }: { current: Opinion; place: Place }) {
  const chess = current.chess.clone();
  for (const move of movesTo(current, place)) chess.play(move);
  return <Diagram chess={chess} orientation={desk.orientation.value} />;
}

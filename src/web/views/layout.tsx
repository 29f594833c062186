// Where everything goes.
import { useLayoutEffect } from "preact/hooks";
import { BROWSING } from "../app/commands/browsing.js";
import { GAMES } from "../app/commands/games.js";
import { desk } from "../app/desk.js";
import { stepByWheel } from "../app/wheel.js";
import { Annotations } from "./annotations.js";
import { BadGame } from "./bad-game.js";
import { CommandButton } from "./controls.js";
import { Dialogs } from "./dialogs.js";
import { DraftBoard } from "./draft-board.js";
import { DraftPanel } from "./draft-panel.js";
import { EnginePanel } from "./engine-panel.js";
import { EvaluationBar } from "./evaluation-bar.js";
import { GameWarnings } from "./file-report.js";
import { GameBoard } from "./game-board.js";
import { Library } from "./library.js";
import { MatchPanel, ResumeOffer } from "./match-panel.js";
import { MoveList } from "./move-list.js";
import { Notices, StorageWarning } from "./notices.js";
import { RetryPanel } from "./retry-panel.js";
import { ReviewPanel } from "./review-panel.js";
import { TypedMove } from "./typed-move.js";

export function Page() {
  const { activity } = desk;
  // On a phone, the button that starts or ends an activity may be far below the board.
  useLayoutEffect(() => void scrollTo({ top: 0 }), [activity]);
  return (
    <>
      <Header />
      <StorageWarning />
      <main>
        <section class="stage" aria-label="Position" onWheel={stepByWheel}>
          <EvaluationBar />
          {activity?.kind === "draft" ? <DraftBoard draft={activity} /> : <GameBoard />}
          {activity?.kind !== "draft" && <Navigation />}
        </section>
        <div class="side">
          <Panels />
        </div>
        {!activity && <ReviewPanel />}
        <Library />
      </main>
      <footer>
        Your games stay in this browser. Pieces by Cburnett and Rfc1394, adapted by Stefan Haack,
        under CC BY-SA 3.0. <a href="LICENSES.txt">Licences</a>
      </footer>
      <Dialogs />
      <Notices />
    </>
  );
}

function Header() {
  const { open, create, setUp, play, save, help } = GAMES;
  return (
    <header>
      <h1>
        <img src="icon.svg" alt="" width={22} height={22} />
        Tabiya
      </h1>
      <nav aria-label="Main">
        {[open, create, setUp, play, save].map((command) => (
          <CommandButton command={command} isLabelled />
        ))}
        <CommandButton command={help} class="needs-keyboard" isLabelled />
      </nav>
    </header>
  );
}

function Navigation() {
  const { first, back, forward, last, flip } = BROWSING;
  return (
    <div class="navigation">
      <TypedMove />
      {[first, back, forward, last, flip].map((command) => (
        <CommandButton command={command} />
      ))}
    </div>
  );
}

function Panels() {
  const { activity, sheet } = desk;
  if (activity?.kind === "draft") return <DraftPanel draft={activity} />;
  // The moves would give the answers away.
  if (activity?.kind === "retry") return <RetryPanel retry={activity} />;
  if (sheet.flaw) return <BadGame key={sheet} flaw={sheet.flaw} />;
  return (
    <>
      {activity ? <MatchPanel match={activity} /> : <EnginePanel />}
      {!activity && <ResumeOffer />}
      <GameWarnings />
      <section class="card notation" aria-label="Moves">
        <MoveList />
        {!activity && <Annotations />}
      </section>
    </>
  );
}

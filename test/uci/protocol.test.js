// The built executable, driven through pipes.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { BookBuilder, Chess } from "tabiya";
import { describe, expect, test } from "vitest";
import { TABIYA } from "../../scripts/programs.js";
import { lastNumber, UciClient } from "../../scripts/uci-client.js";
import { tempFile, tempFolder } from "../support/files.js";
import { needProgram } from "../support/needs.js";
import { converse, startEngine, tabiya } from "../support/processes.js";
import { bestMoves, expectLegal, lastInfo, starting } from "../support/uci.js";

const bookWithA3 = (name = "book.bin") =>
  tempFile(name, new BookBuilder().add(new Chess(), "a3", 9).add(new Chess(), "h3").toBytes());

test("it prints nothing unasked, and announces every option", () => {
  expect(tabiya([])).toMatchObject({ stdout: "", stderr: "", status: 0 });
  const lines = converse("uci\n");
  expect([lines[0], lines.at(-1)]).toEqual([expect.stringMatching(/^id name Tabiya \d/), "uciok"]);
  expect(
    starting(lines, "option")
      .map((line) => /name (.*) type/.exec(line)[1])
      .join(),
  ).toBe(
    "Hash,Clear Hash,Threads,MultiPV,Ponder,Move Overhead,UCI_Chess960,UCI_ShowWDL,Skill Level,UCI_LimitStrength,UCI_Elo,OwnBook,BookFile,BookDepth,BestBookMove,SyzygyPath,SyzygyProbeDepth,Syzygy50MoveRule,SyzygyProbeLimit,EvalFile,Debug Log File",
  );
});

test("info lines carry every field", () => {
  expect(lastInfo(converse("setoption name UCI_ShowWDL value true\ngo depth 5\n"))).toMatch(
    /^info depth 5 seldepth \d+ multipv 1 score cp -?\d+ wdl \d+ \d+ \d+ nodes \d+ nps \d+ hashfull \d+ tbhits 0 time \d+ pv( \w{4})+$/,
  );
});

test("a long search reports the move in hand", async () => {
  const engine = startEngine();
  engine.send("go infinite");
  let line = "";
  while (!line.includes("currmove")) [line] = await engine.until("info");
  expect(line).toMatch(/^info depth \d+ currmove \w{4} currmovenumber \d+$/);
});

describe("limits", () => {
  test.for([
    "wtime -15 btime 900",
    "wtime 0 btime 0",
    "wtime 100 btime 100 winc 5000 binc 5000",
    "wtime 1000 btime 1000 movestogo 2",
    "nodes 1",
    "movetime 1",
    "depth 0",
    "btime 50",
  ])("go %s gets a scored line and a legal move", async (limits) => {
    const lines = await startEngine().search(`go ${limits}`);
    expect(lastInfo(lines)).toMatch(/score cp/);
    expectLegal(lines);
  });

  test("nodes, mate and searchmoves are obeyed", () => {
    expect(lastNumber(converse("go nodes 5000\n"), "nodes")).toBeLessThan(5100);
    expect(
      lastInfo(converse("position fen 8/8/6P1/4R3/8/6k1/2r5/6K1 b - - 0 1\ngo mate 2\n")),
    ).toMatch(/mate 2 .* pv c2c1 e5e1 c1e1$/);
    expect(bestMoves(converse("go searchmoves h2h3 a1a8 depth 3\n"))).toEqual(["h2h3"]);
  });

  test("a board full of queens still gets a move at once", () => {
    const fen = "qqqqkqqq/qqqqqqqq/8/8/8/8/QQQQQQQQ/QQQQKQQQ w - - 0 1";
    expectLegal(converse(`position fen ${fen}\ngo nodes 1\n`), fen);
  });
});

describe("signals", () => {
  test.for([
    ["go ponder wtime 900 btime 900\nponderhit", 1],
    ["go infinite\nstop\nstop", 1],
    ["go infinite\ngo depth 2\ngo ponder\nstop", 3],
    ["stop\nponderhit\ngo depth 2", 1],
  ])("%j gets one bestmove for every go", async ([script, count]) => {
    const engine = startEngine();
    engine.send(script);
    for (let answered = 0; answered < count; answered++)
      expectLegal(await engine.until("bestmove"));
    expect(bestMoves(await engine.ready())).toEqual([]);
  });

  test.for([
    ["position fen 7k/5K2/6R1/8/8/8/8/8 w - - 0 1\ngo infinite", "info depth 120", "stop", "g6h6"],
    ["go ponder wtime 900 btime 900", "info string Book", "ponderhit", "a2a3"],
  ])("a search that ends unasked holds its move: %j", async ([script, lastWord, signal, move]) => {
    const engine = startEngine();
    engine.send(
      `setoption name BookFile value ${bookWithA3()}`,
      "setoption name OwnBook value true",
      "setoption name BestBookMove value true",
      script,
    );
    await engine.until(lastWord);
    await sleep(100);
    expect(bestMoves(await engine.ready())).toEqual([]);
    expect(bestMoves(await engine.search(signal))).toEqual([move]);
  });

  test("a ping is answered during a search, even behind a command that must wait", async () => {
    const engine = startEngine();
    expect(bestMoves(await engine.ready("go infinite", "setoption name Hash value 2"))).toEqual([]);
    await engine.until("info depth 6");
    expectLegal(await engine.search("stop"));
  });

  test.for(["go perft 12", "bench 99"])("isready and quit do not wait for %s", async (command) => {
    const engine = startEngine();
    await engine.ready(command);
    await sleep(300);
    await engine.ready();
    engine.send("quit");
    expect(await engine.exited).toBe(0);
  });

  test("stop ends a perft, and the engine goes on", async () => {
    const engine = startEngine();
    await engine.ready();
    engine.send("go perft 12");
    await sleep(100);
    expectLegal(await engine.search("stop", "go depth 2"));
  });
});

describe("positions", () => {
  const search = (position, go = "depth 4") => converse(`position ${position}\ngo ${go}\n`);

  test("a line stops at a draw", () => {
    const moves = "g1f3 g8f6 f3g1 f6g8 g1f3 g8f6 f3g1";
    expect(
      lastInfo(
        search(`fen rnb1kbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1 moves ${moves}`),
      ),
    ).toMatch(/cp 0 .* pv f6g8$/);
  });

  test("with no move at the root there is a score and a null move", () => {
    expect(search("startpos moves f2f3 e7e5 g2g4 d8h4")).toEqual([
      "info depth 0 score mate 0",
      "bestmove 0000",
    ]);
    expect(search("fen 7k/5Q2/6K1/8/8/8/8/8 b - - 0 1")).toEqual([
      "info depth 0 score cp 0",
      "bestmove 0000",
    ]);
  });

  test("a root that is already drawn, even after 20,000 plies, gets a move", () => {
    for (const rounds of [2, 5000])
      expectLegal(search(`startpos moves ${"g1f3 g8f6 f3g1 f6g8 ".repeat(rounds)}`));
  });

  test("one earlier repeat is no draw", () => {
    expect(
      lastInfo(search("fen 7k/5K2/6R1/8/8/8/8/8 b - - 0 1 moves h8h7 g6f6 h7h8 f6g6 h8h7 g6f6")),
    ).toMatch(/mate -1/);
  });

  test("mate outranks the fifty-move rule", () => {
    expect(lastInfo(search("fen 8/8/2p5/3b1K1k/4p3/4PpR1/5P2/8 w - - 99 113"))).toMatch(
      /mate 1 .* pv g3h3$/,
    );
  });

  test("an unplayable en passant hides no repetition", () => {
    const position =
      "fen 8/8/8/8/k2p3R/8/4P3/4K3 w - - 0 1 moves e2e4 a4a5 e1d1 a5a4 d1e1 a4a5 e1d1 a5a4";
    expect(lastInfo(search(position, "depth 4 searchmoves d1e1"))).toMatch(/cp 0 .* pv d1e1$/);
  });

  test("castling is spelt by UCI_Chess960, and read either way", () => {
    const fenAfter = (option, position) =>
      starting(
        converse(
          `setoption name UCI_Chess960 value ${option}\nposition fen 4k3/8/8/8/8/8/8/${position}\nd\n`,
        ),
        "Fen:",
      )[0];
    expect(fenAfter(true, "5K1R w H - 0 1 moves f1h1")).toContain("/5RK1 b");
    expect(fenAfter(true, "5K1R w H - 0 1 moves f1g1")).toContain("/6KR b");
    expect(fenAfter(false, "4K2R w K - 0 1 moves e1h1")).toContain("/5RK1 b");
    const castle = "position fen 4k3/8/8/8/8/8/8/4K2R w K -\ngo depth 1 searchmoves e1h1\n";
    expect(
      bestMoves(converse(`${castle}setoption name UCI_Chess960 value true\n${castle}`)),
    ).toEqual(["e1g1", "e1h1"]);
  });

  test("MultiPV gives distinct sorted lines, only as many as there are moves", () => {
    const lines = starting(
      converse(
        "setoption name MultiPV value 5\nposition startpos moves f2f4 e7e5 g1f3 d8h4\ngo depth 6\n",
      ),
      "info depth 6",
    );
    expect(lines.map((line) => / pv (\w+)/.exec(line)[1])).toEqual(["f3h4", "g2g3"]);
    expect(lastNumber([lines[0]], "cp")).toBeGreaterThan(lastNumber([lines[1]], "cp"));
  });

  test("a short FEN is accepted, and impossible rights are dropped with a warning", () => {
    const lines = converse("position fen 4k3/8/8/8/8/8/8/4K2R b k - moves\nd\n");
    expect(lines).toEqual(
      expect.arrayContaining([
        "info string Warning: castling with a rook on h8 is impossible",
        "Fen: 4k3/8/8/8/8/8/8/4K2R b - - 0 1",
      ]),
    );
  });

  test.for([
    ["position startpos moves d2d4 a1f8", "Illegal move a1f8"],
    ["position fen 4k3/8/8/8/8/N7/PPPPPPPP/RNBQKBNR w - -", "17 pieces"],
    ["position fen P3k3/8/8/8/8/8/8/4K3 w - -", "back rank"],
    ["position fen 4k3/8/8/8/8/8/4R3/4K3 w - -", "Black is in check"],
    ["position fen 8/8/8/8/8/8/8/4K3 w - -", "no king"],
    ["position fen 4k3/8/8/8/8/8/8/4K3[Q] w - -", "Crazyhouse"],
    ["position", "startpos"],
    ["position startpos e2e4", 'needs "moves" before e2e4'],
    ["position startpos moves e2e4 e7e9", '"e7e9" is not a move'],
    [`position startpos moves ${"x".repeat(1 << 20)}`, "over 1048576 bytes"],
  ])("a bad position is named and never searched %#", ([command, reason]) => {
    const lines = converse(`${command}\ngo depth 3\nposition startpos\ngo depth 1\n`);
    expect(lines[0]).toMatch(new RegExp(`^info string .*${reason}`));
    expect(bestMoves(lines)).toEqual(["0000", expect.stringMatching(/^[a-h]/)]);
  });

  test("a variant is refused by name", () => {
    const lines = converse("setoption name UCI_Variant value atomic\ngo depth 1\n");
    expect([lines[0], lines.at(-1)]).toEqual([
      expect.stringContaining("not Atomic"),
      "bestmove 0000",
    ]);
  });
});

describe("options", () => {
  test("names match in any case, and a value is kept whole, in UTF-8 or Windows-1252", () => {
    const script = `setoption name ownbook value TRUE\nsetoption name bookfile value ${bookWithA3("My  Books á.bin")}\ngo depth 1\n`;
    for (const encoding of ["utf8", "latin1"])
      expect(converse(Buffer.from(script, encoding))[0]).toMatch(/Book move [ah]2[ah]3/);
  });

  test("the book is left at BookDepth", () => {
    const options = `setoption name OwnBook value true\nsetoption name BookFile value ${bookWithA3()}\nsetoption name BookDepth value 2\n`;
    const usesBook = (move) =>
      converse(
        `${options}position fen ${new Chess().fen().slice(0, -1)}${move}\ngo depth 1\n`,
      )[0].includes("Book");
    expect([2, 3].map(usesBook)).toEqual([true, false]);
  });

  test.for([
    ["Hash value 0", "from 1 to"],
    ["Threads value many", "whole number"],
    ["Ponder value maybe", "true or false"],
    ["Nothing value 1", "Unknown option: Nothing"],
    ["BookFile value missing.bin", "Cannot use the book"],
    ["EvalFile value package.json", "not a Tabiya network"],
    ["Debug Log File value no/such/folder/log", "Cannot open the log"],
  ])("setoption name %s is refused, and the engine searches", ([option, reason]) => {
    const lines = converse(
      `setoption name OwnBook value true\nsetoption name ${option}\ngo depth 2\n`,
    );
    expect(lines[0]).toContain(reason);
    expectLegal(lines);
  });

  test("the log has both sides, and debug says more", () => {
    const log = join(tempFolder(), "log.txt");
    expect(
      converse(`setoption name Debug Log File value ${log}\ndebug on\ngo depth 1\n`)[0],
    ).toMatch(/^info string/);
    expect(readFileSync(log, "utf8")).toMatch(/<< bestmove/);
  });

  test("the log is never a book, nor the input", () => {
    const book = bookWithA3();
    const before = readFileSync(book);
    expect(converse(`setoption name Debug Log File value ${book}\nd\n`)[0]).toContain(
      "not a text file",
    );
    expect(readFileSync(book)).toEqual(before);
    const script = join(tempFolder(), "script.txt");
    writeFileSync(script, `setoption name Debug Log File value ${script}\n`);
    const input = openSync(script);
    const { stdout } = spawnSync(process.execPath, [TABIYA], { stdio: [input], encoding: "utf8" });
    closeSync(input);
    expect(stdout).toContain("it is also the input");
  });

  test("a new game forgets the last", async () => {
    const engine = startEngine();
    const counts = [];
    for (const reset of ["ucinewgame", "ucinewgame\nisready", "setoption name Clear Hash"]) {
      counts.push(
        lastNumber(await engine.search(reset, "position startpos", "go depth 9"), "nodes"),
      );
      await engine.search("position startpos moves d2d4", "go depth 8");
    }
    expect(new Set(counts).size).toBe(1);
  });
});

describe("the pipe", () => {
  test("line ends, spacing, byte-order marks and unknown words make no difference", () => {
    const lines = converse(
      "\uFEFFxboard\r\njoho position\tstartpos  moves e2e4\r\n\r\nd\rgo  depth\t1",
    );
    expect(starting(lines, "info string")).toEqual([
      "info string Unknown command: xboard",
      "info string Unknown command: joho",
    ]);
    expectLegal(lines, starting(lines, "Fen: ")[0].slice(5));
  });

  test("at the end of input a bounded search finishes and an unbounded one stops", () => {
    expect(tabiya([], "go depth 8\n")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/info depth 8 .*\nbestmove/),
    });
    for (const go of ["go infinite", "go", "go ponder wtime 9 btime 9", "go depth 99\nquit"])
      expectLegal(converse(`${go}\n`));
  });

  test("a closed standard output ends the process quietly", async () => {
    const child = spawn(process.execPath, [TABIYA]);
    let complaints = "";
    child.stderr.on("data", (text) => {
      complaints += text;
    });
    child.stdout.destroy();
    child.stdin.write("go infinite\n");
    expect([(await once(child, "close"))[0], complaints]).toEqual([0, ""]);
  });

  test("the terminal's commands are spelt as Stockfish spells them", () => {
    const lines = converse("position startpos moves e2e4\nd\neval\ngo perft 2\nbench 2\n");
    expect(lines).toEqual(
      expect.arrayContaining([
        "Key: 823C9B50FD114196",
        "g8f6: 30",
        "Nodes searched: 600",
        expect.stringMatching(/^Final evaluation [+-]0\.\d\d \(white side\)$/),
      ]),
    );
    expect(lines.at(-1)).toMatch(/^\d+ nodes \d+ nps$/);
    expect(converse("position startpos moves e2e4 f7f6 d1h5\nd\n")).toContain("Checkers: h5");
  });
});

test("polyglot can play a game through it", async (context) => {
  const client = new UciClient([
    needProgram(context, "polyglot"),
    "-noini",
    "-ec",
    `"${process.execPath}" "${TABIYA}"`,
  ]);
  context.onTestFinished(() => client.close());
  client.send("xboard", "protover 2");
  await client.until("feature done=1");
  client.send("new", "sd 5");
  const chess = new Chess();
  for (let round = 0; round < 6 && !chess.outcome(); round++) {
    client.send(`usermove ${chess.play(chess.moves()[0]).uci}`);
    chess.play((await client.until("move ")).at(-1).slice(5));
  }
  expect(chess.history().length).toBeGreaterThanOrEqual(8);
});

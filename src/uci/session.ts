// A UCI conversation. Commands run in the order given, each waiting for the one before. Only `stop`,
// `ponderhit`, `quit` and a ping during a long command jump the queue.
import { messageOf } from "../board/errors.js";
import { WHITE } from "../board/piece.js";
import { runBench } from "../engine/bench.js";
import { Engine } from "../engine/engine.js";
import type { Progress } from "../engine/types.js";
import { positionToFen } from "../notation/fen.js";
import type { LineListener } from "../notation/lines.js";
import { requireStandard } from "../variants/names.js";
import { VERSION } from "../version.js";
import * as format from "./format.js";
import { anyMove, requestFor } from "./go.js";
import { createOptions, Preferences, tuningOptions, type UciOption } from "./options.js";
import { type GoCommand, parseGo, parseSetOption, words } from "./parse.js";
import { type CurrentPosition, isBareMove, readPosition } from "./position.js";
import { Ticket } from "./ticket.js";
import { Transcript } from "./transcript.js";

/** Room for a game of 200,000 plies. */
export const MAX_LINE_BYTES = 1 << 20;

/** What carries the conversation: a pipe, or a worker's messages. */
export interface UciHost {
  write(lines: string[]): void;
  onEnded(): void;
  workerUrl?: string;
  /** Offer the search's numbers as options. */
  isTunable?: boolean;
}

/** What people type for a command. Unlike a command, each counts only as a line by itself. */
const SYNONYMS = new Map([
  ...["exit", "q", "bye"].map((word) => [word, "quit"] as const),
  ...["?", "h", "-h", "--help", "play"].map((word) => [word, "help"] as const),
]);

export class UciSession implements LineListener {
  private readonly out: Transcript;
  private readonly engine: Engine;
  private readonly preferences = new Preferences();
  private readonly options: UciOption[];
  /** Undefined after a bad `position`: a stale one must never be searched. */
  private current: CurrentPosition | undefined;
  private queue: Promise<void> = Promise.resolve();
  /** Every `go` and `bench` that has been read and not yet answered, oldest first. */
  private readonly tickets: Ticket[] = [];
  private variant = "chess";
  private isDebugging = false;
  private isEnding = false;

  private readonly commands = new Map<string, (args: string) => void>([
    ["uci", () => this.enqueue(() => this.identify())],
    ["debug", (args) => this.enqueue(() => this.setDebugging(args))],
    ["isready", () => this.ping()],
    ["setoption", (args) => this.enqueue(() => this.setOption(args))],
    ["register", () => {}],
    ["ucinewgame", () => this.enqueue(() => this.engine.newGame())],
    ["position", (args) => this.enqueue(() => this.setPosition(args))],
    ["go", (args) => this.go(args)],
    ["stop", () => this.stop()],
    ["ponderhit", () => this.tickets.at(-1)?.ponderHit.open()],
    ["quit", () => this.end(() => true)],
    ["d", () => this.enqueue(() => this.display())],
    ["eval", () => this.enqueue(() => this.evaluate())],
    ["bench", (args) => this.issue(new Ticket(), ({ signal }) => this.bench(args, signal))],
    ["help", () => this.remark(...format.HELP)],
  ]);

  constructor(private readonly host: UciHost) {
    this.out = new Transcript(host.write);
    const onWarning = (message: string) => this.out.tell(message);
    this.engine = new Engine({ onWarning, workerUrl: host.workerUrl });
    this.options = createOptions(this.engine, this.preferences, this.out);
    if (host.isTunable) this.options.push(...tuningOptions(this.engine));
    this.setPosition("startpos");
  }

  /** As the protocol asks, unknown words before a command are passed over. */
  onLine(text: string): void {
    const line = text.trim();
    if (this.isEnding || line === "") return;
    this.out.received(line);
    const spelt = SYNONYMS.get(line.toLowerCase()) ?? line;
    for (const { 0: word, index } of spelt.matchAll(/\S+/g)) {
      const command = this.commands.get(index === 0 ? word.toLowerCase() : word);
      if (!command) continue;
      if (index > 0) this.remark(`Unknown command: ${line.slice(0, index).trim()}`);
      command(spelt.slice(index + word.length).trim());
      return;
    }
    this.remark(isBareMove(line) ? format.moveHint(line) : `Unknown command: ${line}`);
  }

  onOverlongLine(start: string): void {
    this.enqueue(() => {
      if (start.includes("position")) this.current = undefined;
      throw new Error(`Ignoring a line of over ${MAX_LINE_BYTES} bytes: ${start}…`);
    });
  }

  /** A search with a limit may finish, but nobody is left to stop one without. */
  onEndOfInput(): void {
    this.end((ticket) => ticket.isOpenEnded);
  }

  private enqueue(work: () => unknown): void {
    this.queue = this.queue.then(work).then(
      () => {},
      (error: unknown) => this.out.tell(messageOf(error)),
    );
  }

  /** Queues a long command, which `stop` and `quit` reach through its ticket. */
  private issue(ticket: Ticket, work: (ticket: Ticket) => Promise<void>): void {
    this.tickets.push(ticket);
    this.enqueue(() => {
      ticket.started.open();
      return work(ticket).finally(() => this.tickets.shift());
    });
  }

  /** Says it in its turn, or at once if a long command is in the way. */
  private remark(...messages: string[]): void {
    const tell = () => this.out.send(...messages.map(format.infoString));
    if (this.liveTicket()?.started.isOpen) tell();
    else this.enqueue(tell);
  }

  private liveTicket(): Ticket | undefined {
    return this.tickets.find((ticket) => !ticket.signal.aborted);
  }

  private end(shouldStop: (ticket: Ticket) => boolean): void {
    if (this.isEnding) return;
    this.isEnding = true;
    for (const ticket of this.tickets.filter(shouldStop)) ticket.stop();
    this.enqueue(this.host.onEnded);
  }

  private stop(): void {
    for (const ticket of this.tickets) ticket.stop();
  }

  private ping(): void {
    const answer = () => this.out.send("readyok");
    const ticket = this.liveTicket();
    if (ticket) void ticket.started.opened.then(answer);
    else {
      this.enqueue(() => this.engine.ready());
      this.enqueue(answer);
    }
  }

  private identify(): void {
    const options = this.options.map(
      ({ name, declaration }) => `option name ${name} ${declaration}`,
    );
    this.out.send(
      `id name Tabiya ${VERSION}`,
      "id author the Tabiya developers",
      ...options,
      "uciok",
    );
  }

  private setDebugging(args: string): void {
    const setting = words(args).find((word) => word === "on" || word === "off");
    if (!setting) throw new Error('debug needs "on" or "off"');
    this.isDebugging = setting === "on";
  }

  private async setOption(args: string): Promise<void> {
    const { name, value } = parseSetOption(args);
    // Not an option of ours, but a GUI that sends it must not get standard moves in a variant game.
    if (name.toLowerCase() === "uci_variant") {
      this.variant = value;
      return requireStandard(value);
    }
    const option = this.options.find((option) => option.name.toLowerCase() === name.toLowerCase());
    if (!option) throw new Error(`Unknown option: ${name}`);
    await option.set(value);
    if (this.isDebugging) this.out.tell(`${option.name} is now "${value}"`);
  }

  private setPosition(args: string): void {
    this.current = undefined;
    this.current = readPosition(args, (message) => this.out.tell(message));
  }

  private requirePosition() {
    requireStandard(this.variant);
    if (!this.current) throw new Error("There is no position: the last one was refused");
    const { request, position } = this.current;
    return { request: { ...request, chess960: this.preferences.chess960 }, position };
  }

  private go(args: string): void {
    const go = parseGo(args);
    // An earlier search that would never end by itself gives way.
    for (const ticket of this.tickets) if (ticket.isOpenEnded) ticket.stop();
    if (go.complaints.length > 0) this.remark(go.complaints.join("; "));
    const { perft } = go;
    if (perft === undefined) this.issue(new Ticket(go), (ticket) => this.answer(go, ticket));
    else this.issue(new Ticket(), ({ signal }) => this.perft(perft, signal));
  }

  /** Whatever goes wrong, every `go` gets exactly one `bestmove`. */
  private async answer(go: GoCommand, ticket: Ticket): Promise<void> {
    const answer = await this.search(go, ticket).catch((error: unknown) => {
      this.out.tell(messageOf(error));
      return {};
    });
    await ticket.mayAnswer();
    this.out.send(format.bestMoveLine(answer));
  }

  private async search(go: GoCommand, ticket: Ticket): Promise<format.Answer> {
    const { out, preferences } = this;
    const { request, position } = this.requirePosition();
    if (this.isDebugging) out.tell(`Searching ${positionToFen(position)}`);
    let lastHeard: string | undefined;
    const onProgress = (progress: Progress) => {
      lastHeard = progress.lines[0]?.pv[0];
      out.send(...format.infoLines(progress, preferences.showsWdl));
    };
    try {
      const analysis = await this.engine.analyze({
        ...request,
        ...requestFor(go, ticket, position, preferences, (message) => out.tell(message)),
        onProgress,
        onCurrentMove: (current) => out.send(format.currentMoveLine(current)),
      });
      if (analysis.fromBook) out.tell(`Book move ${analysis.bestMove}`);
      return analysis;
    } catch (error) {
      // The position is sound, and with no move the game would be forfeit.
      out.tell(messageOf(error));
      return { bestMove: lastHeard ?? anyMove(go, position, preferences.chess960) };
    }
  }

  private async perft(depth: number, signal: AbortSignal): Promise<void> {
    const onMove = (move: string, leaves: number) =>
      this.out.send(format.perftMoveLine(move, leaves));
    const total = await this.engine.perft({
      ...this.requirePosition().request,
      depth,
      signal,
      onMove,
    });
    this.out.send(format.perftTotalLine(total));
  }

  private async bench(args: string, signal: AbortSignal): Promise<void> {
    if (!/^\d*$/.test(args)) throw new Error("bench takes a depth, or nothing");
    const depth = args === "" ? undefined : Number(args);
    await runBench((line) => this.out.send(line), depth, {
      signal,
      workerUrl: this.host.workerUrl,
    });
  }

  private display(): void {
    this.out.send(
      ...format.positionLines(this.requirePosition().position, this.preferences.chess960),
    );
  }

  private async evaluate(): Promise<void> {
    const { request, position } = this.requirePosition();
    const score = await this.engine.evaluate(request);
    this.out.send(format.evalLine(position.turn === WHITE ? score : 0 - score));
  }
}

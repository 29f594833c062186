// A UCI conversation. Commands run in the order given, each waiting for the one before. Only `stop`,
// `ponderhit`, `quit` and a ping during a search jump the queue.
import { messageOf } from "../board/errors.js";
import { WHITE } from "../board/piece.js";
import type { Position } from "../board/position.js";
import { runBench } from "../engine/bench.js";
import { Engine } from "../engine/engine.js";
import { resolveRoot } from "../engine/request.js";
import type { Analysis, PositionRequest } from "../engine/types.js";
import { positionToFen } from "../notation/fen.js";
import type { LineListener } from "../notation/lines.js";
import { requireStandard } from "../variants/names.js";
import { VERSION } from "../version.js";
import * as format from "./format.js";
import { requestFor } from "./go.js";
import { createOptions, Preferences, type UciOption } from "./options.js";
import { parseGo, parsePosition, parseSetOption } from "./parse.js";
import { Ticket } from "./ticket.js";
import { Transcript } from "./transcript.js";

/** Room for a game of 200,000 plies. */
export const MAX_LINE_BYTES = 1 << 20;

export class UciSession implements LineListener {
  private readonly out: Transcript;
  private readonly engine = new Engine({ onWarning: (message) => this.out.tell(message) });
  private readonly preferences = new Preferences();
  private readonly options: UciOption[];
  /** Undefined after a bad `position`: a stale one must never be searched. */
  private current: { request: PositionRequest; position: Position } | undefined;
  private queue: Promise<void> = Promise.resolve();
  /** Every `go` that has been read and not yet answered, oldest first. */
  private readonly tickets: Ticket[] = [];
  /** Aborts the `bench` and `go perft` commands read so far. */
  private chores = new AbortController();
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
    ["bench", (args) => this.enqueueChore((signal) => this.bench(args, signal))],
  ]);

  constructor(
    write: (text: string) => void,
    private readonly onEnded: () => void,
  ) {
    this.out = new Transcript(write);
    this.options = createOptions(this.engine, this.preferences, this.out);
    this.setPosition("startpos");
  }

  /** As the protocol asks, unknown words before a command are passed over. */
  onLine(text: string): void {
    const line = text.trim();
    if (this.isEnding || line === "") return;
    this.out.received(line);
    for (const { 0: word, index } of line.matchAll(/\S+/g)) {
      const command = this.commands.get(word);
      if (!command) continue;
      if (index > 0) this.complain(`Unknown command: ${line.slice(0, index).trim()}`);
      command(line.slice(index + word.length).trim());
      return;
    }
    this.complain(`Unknown command: ${line}`);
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

  private enqueueChore(work: (signal: AbortSignal) => Promise<void>): void {
    const { signal } = this.chores;
    this.enqueue(() => work(signal));
  }

  private complain(message: string): void {
    if (this.liveTicket()?.started.isOpen) this.out.tell(message);
    else this.enqueue(() => this.out.tell(message));
  }

  private liveTicket(): Ticket | undefined {
    return this.tickets.find((ticket) => !ticket.signal.aborted);
  }

  private end(shouldStop: (ticket: Ticket) => boolean): void {
    if (this.isEnding) return;
    this.isEnding = true;
    for (const ticket of this.tickets.filter(shouldStop)) ticket.stop();
    this.enqueue(this.onEnded);
  }

  private stop(): void {
    for (const ticket of this.tickets) ticket.stop();
    this.chores.abort(new Error("Stopped"));
    this.chores = new AbortController();
  }

  private ping(): void {
    const answer = () => this.out.send("readyok");
    const ticket = this.liveTicket();
    if (ticket) void ticket.started.opened.then(answer);
    else this.enqueue(() => this.engine.ready().finally(answer));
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
    if (args !== "on" && args !== "off") throw new Error('debug needs "on" or "off"');
    this.isDebugging = args === "on";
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
    const request = parsePosition(args);
    const { setup, position } = resolveRoot(request);
    for (const { message } of position.problemsWith(setup)) this.out.tell(`Warning: ${message}`);
    this.current = { request, position };
  }

  private requirePosition(): { request: PositionRequest; position: Position } {
    requireStandard(this.variant);
    if (!this.current) throw new Error("There is no position: the last one was refused");
    const { request, position } = this.current;
    return { request: { ...request, chess960: this.preferences.chess960 }, position };
  }

  private go(args: string): void {
    const go = parseGo(args);
    // An earlier search that would never end by itself gives way.
    for (const ticket of this.tickets) if (ticket.isOpenEnded) ticket.stop();
    if (go.complaints.length > 0) this.complain(go.complaints.join("; "));
    const { perft } = go;
    if (perft !== undefined) {
      this.enqueueChore((signal) => this.perft(perft, signal));
      return;
    }
    const ticket = new Ticket(go);
    this.tickets.push(ticket);
    this.enqueue(() => this.answer(ticket));
  }

  /** Whatever goes wrong, every `go` gets exactly one `bestmove`. */
  private async answer(ticket: Ticket): Promise<void> {
    ticket.started.open();
    let analysis: Analysis | undefined;
    try {
      analysis = await this.search(ticket);
    } catch (error) {
      this.out.tell(messageOf(error));
    }
    await ticket.mayAnswer();
    this.tickets.shift();
    this.out.send(format.bestMoveLine(analysis));
  }

  private async search(ticket: Ticket): Promise<Analysis> {
    const { out, preferences } = this;
    const { request, position } = this.requirePosition();
    if (this.isDebugging) out.tell(`Searching ${positionToFen(position)}`);
    const analysis = await this.engine.analyze({
      ...request,
      ...requestFor(ticket, position, preferences, (message) => out.tell(message)),
      onProgress: (progress) => out.send(...format.infoLines(progress, preferences.showsWdl)),
      onCurrentMove: (current) => out.send(format.currentMoveLine(current)),
    });
    if (analysis.fromBook) out.tell(`Book move ${analysis.bestMove}`);
    return analysis;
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
    await runBench((line) => this.out.send(line), args === "" ? undefined : Number(args), signal);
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

// The engine's public vocabulary. Moves are UCI coordinates, and times are milliseconds.
import type { FileSource } from "../platform/resource.js";
import type { TablebaseSource } from "../syzygy/source.js";

export type { FileSource };

export interface SyzygyOptions {
  /** Syzygy tables, or "" for none. A bad folder or table is skipped, and `onWarning` is told. */
  syzygyPath: TablebaseSource;
  /** The least depth at which the search probes a position with `syzygyProbeLimit` pieces. */
  syzygyProbeDepth: number;
  /** The most pieces that a position may have to be probed. */
  syzygyProbeLimit: number;
  /** Whether a win in the tables that the fifty-move rule spoils is a draw. */
  syzygy50MoveRule: boolean;
}

export interface EngineOptions extends Partial<SyzygyOptions> {
  /** Megabytes for the transposition table. */
  hash: number;
  /** A page that is not cross-origin isolated has one, whatever this says. */
  threads: number;
  /** What a move loses on its way to the clock. */
  moveOverhead: number;
  /** A network file, or "" for the built-in one. */
  evalFile: FileSource;
  /** A Polyglot book, or "" for none. A request must ask for it with `book`. */
  bookFile: FileSource;
  /** In a browser: where the page serves dist/tabiya.js, if it may not start workers from blobs. */
  workerUrl?: string | URL;
  /** Told of faults that the engine works around, such as a thread that died between searches. */
  onWarning: (message: string) => void;
}

export interface PositionRequest {
  /** The standard starting position, if left out. */
  fen?: string;
  /** Played from `fen`. The engine needs them to see repetitions. `0000` is a pass. */
  moves?: readonly string[];
  /** Write castling as king takes rook. Both spellings are always read. */
  chess960?: boolean;
  /** The engine refuses any but standard chess, by name. Pass it on so that it can. */
  variant?: string;
}

/** The search ends at the first limit that it reaches. With none, it runs until `signal` aborts. */
export interface AnalysisRequest extends PositionRequest {
  depth?: number;
  nodes?: number;
  /** Time spent searching. Starting the threads is not counted, as it is against `clock`. */
  movetime?: number;
  /** Stop on finding a mate in this many moves or fewer. */
  mate?: number;
  /** The clock of the side to move. The engine decides how much of it to use. */
  clock?: { remaining: number; increment?: number; movesToGo?: number };
  /** Think on the opponent's time: time limits start to run when this resolves. */
  ponderUntil?: Promise<unknown>;
  /** How many best lines to find. */
  multiPv?: number;
  /** Choose among these moves only. */
  searchMoves?: readonly string[];
  /** Play weaker: from 0, for a beginner, to 20, full strength. Fractions count. */
  skill?: number;
  /** Play from the book while it has a move, up to move number `depth`. */
  book?: { depth?: number; bestMove?: boolean };
  /** Aborting ends the search, and the promise resolves with what it has found. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Called on long searches as each root move is taken up. */
  onCurrentMove?: (current: CurrentMove) => void;
}

export interface PerftRequest extends PositionRequest {
  depth: number;
  signal?: AbortSignal;
  /** Called with each legal move's share of the count. */
  onMove?: (move: string, leaves: number) => void;
}

/** For the side to move. */
export interface Score {
  /** `mate` counts moves: negative when being mated, and 0 when mated already. */
  type: "cp" | "mate";
  value: number;
  /** Set on a win or loss that the tablebase proves. It is `cp`, within 128 of 20,000. */
  tablebase?: true;
  /** Set when the search has shown only that the true score is at least, or at most, this. */
  bound?: "lower" | "upper";
}

/** Chances in thousandths, for the side to move. */
export interface Wdl {
  win: number;
  draw: number;
  loss: number;
}

export interface Line {
  depth: number;
  selectiveDepth: number;
  score: Score;
  wdl: Wdl;
  pv: string[];
}

export interface Progress {
  /** Best first. A finished game has one line, of depth 0 and no moves; a book move has none. */
  lines: Line[];
  nodes: number;
  time: number;
  /** Thousandths of the table in use. */
  hashfull: number;
  /** How many positions the tablebase has settled. */
  tbhits: number;
}

export interface Analysis extends Progress {
  /** Null if there is no legal move. */
  bestMove: string | null;
  ponderMove: string | null;
  fromBook: boolean;
}

export interface CurrentMove {
  depth: number;
  move: string;
  moveNumber: number;
}

// Cues are a network's inputs about tactics, which pieces on squares show poorly: what is attacked,
// what is short of moves, and which checks and forks are there to be played. This is their
// definition, square by square. assembly/cues.ts finds the same ones quickly.
import { attacks } from "../board/attackers.js";
import { Board } from "../board/board.js";
import {
  BISHOP,
  type Color,
  colorOf,
  EMPTY,
  KING,
  KNIGHT,
  makePiece,
  opposite,
  PAWN,
  QUEEN,
  ROOK,
  type Role,
  roleOf,
  WHITE,
} from "../board/piece.js";
import { rankOf, type Square } from "../board/square.js";
import { CUES } from "./network/deep.js";

// Where each kind of cue starts, among one side's.
const ATTACKED = 0;
const FREEDOM = 600;
const CHECKS = 856;
const LOOT = 984;
const PLANS = 1002;

const SQUARES = Array.from({ length: 64 }, (_, square) => square);
const OFFICERS: Role[] = [KNIGHT, BISHOP, ROOK, QUEEN];
/** By role. Knights and bishops are worth the same. */
const WORTH = [0, 1, 2, 2, 3, 4, 5];

const countUpTo = (list: unknown[], most: number): number => Math.min(list.length, most);

/** Numbers a choice of several digits, each given with how many values it has. */
const numberOf = (...digits: [value: number | boolean, values: number][]): number =>
  digits.reduce((sum, [value, values]) => sum * values + Number(value), 0);

class Army {
  /** For each square, the roles of the pieces that attack it. */
  readonly attackers: Role[][] = SQUARES.map(() => []);
  private readonly reaches = new Map<Square, Square[]>();

  constructor(
    readonly board: Board,
    readonly color: Color,
  ) {
    for (const from of this.squaresOf(PAWN, ...OFFICERS, KING)) {
      const role = this.roleOn(from);
      const reach =
        role === QUEEN
          ? this.queenReach(from)
          : this.lookFrom(from, role, role === ROOK ? ROOK : EMPTY);
      this.reaches.set(from, reach);
      for (const to of reach) this.attackers[to].push(role);
    }
  }

  /** `EMPTY` unless the piece there is this army's. */
  roleOn(square: Square): Role {
    const piece = this.board.squares[square];
    return roleOf(colorOf(piece) === this.color ? piece : EMPTY);
  }

  squaresOf(...roles: Role[]): Square[] {
    return SQUARES.filter((square) => roles.includes(this.roleOn(square)));
  }

  reachOf(square: Square): Square[] {
    return this.reaches.get(square) ?? [];
  }

  hits(square: Square, ...roles: Role[]): boolean {
    return this.attackers[square].some((role) => roles.includes(role));
  }

  count(square: Square): number {
    return this.attackers[square].length;
  }

  hasCheaper(square: Square, than: Role): boolean {
    return this.attackers[square].some((role) => WORTH[role] < WORTH[than]);
  }

  rankOf(square: Square): number {
    return this.color === WHITE ? rankOf(square) : 7 - rankOf(square);
  }

  ahead(square: Square): Square {
    return this.color === WHITE ? square + 8 : square - 8;
  }

  /** What `role` would attack from a square, if it saw through this army's pieces of role `glass`. */
  lookFrom(from: Square, role: Role, glass: number = EMPTY): Square[] {
    const board = new Board();
    board.fill(
      this.board.squares.map((piece, at) => (glass && this.roleOn(at) === glass ? EMPTY : piece)),
    );
    return SQUARES.filter((to) => attacks(board, makePiece(this.color, role), from, to));
  }

  /** A queen backs up the bishop or rook before it. */
  private queenReach(from: Square): Square[] {
    return [...this.lookFrom(from, BISHOP, BISHOP), ...this.lookFrom(from, ROOK, ROOK)];
  }
}

/** The side to move's, then its opponent's, in no order within each. */
export function listCues(squares: Uint8Array, turn: Color): number[] {
  const board = new Board();
  board.fill(squares);
  const [us, them] = [new Army(board, turn), new Army(board, opposite(turn))];
  return [...cuesOf(us, them), ...cuesOf(them, us).map((cue) => cue + CUES / 2)];
}

function cuesOf(us: Army, them: Army): number[] {
  const attacked = us.squaresOf(PAWN, ...OFFICERS).filter((square) => them.count(square) > 0);
  return [
    ...attacked.map((square) => ATTACKED + plightOf(us, them, square)),
    ...us.squaresOf(...OFFICERS).map((square) => FREEDOM + freedomOf(us, them, square)),
    CHECKS + huntOf(us, them),
    LOOT + lootOf(us, them),
    PLANS + plansOf(us, them),
  ];
}

function safeMoves(us: Army, them: Army, from: Square): Square[] {
  const isHeld = (to: Square) => them.count(to) === 0 || us.count(to) > 1;
  const isOpen = (to: Square) => us.roleOn(to) === EMPTY && !them.hasCheaper(to, us.roleOn(from));
  return us.reachOf(from).filter((to) => isOpen(to) && isHeld(to));
}

/** Of an attacked piece: how it can get away, its cheapest attacker, and the numbers on each side. */
function plightOf(us: Army, them: Army, square: Square): number {
  const role = us.roleOn(square);
  const pawnProspects = us.rankOf(square) > 4 ? 2 : !us.board.squares[us.ahead(square)];
  const cheapest = Math.min(...them.attackers[square].map((attacker) => WORTH[attacker]));
  return numberOf(
    [role - PAWN, 5],
    [role === PAWN ? pawnProspects : countUpTo(safeMoves(us, them, square), 2), 3],
    [WORTH[KING] - cheapest, 5],
    [us.hits(square, PAWN) ? 3 : Math.min(us.count(square), 2), 4],
    [them.count(square) > 1, 2],
  );
}

/** Of any knight, bishop, rook or queen. */
const freedomOf = (us: Army, them: Army, square: Square): number =>
  numberOf(
    [us.roleOn(square) - KNIGHT, 4],
    [us.rankOf(square), 8],
    [countUpTo(safeMoves(us, them, square), 3), 4],
    [us.count(square) > 0, 2],
  );

/** The squares that our `role` can go to, where nothing can take it but a king or queen that dare not. */
function landings(us: Army, them: Army, role: Role): Square[] {
  const isOverrun = (to: Square) =>
    us.count(to) > 1 && them.count(to) === 1 && them.hits(to, KING, QUEEN);
  const isSafe = (to: Square) => them.count(to) === 0 || isOverrun(to);
  return SQUARES.filter((to) => us.hits(to, role) && us.roleOn(to) === EMPTY && isSafe(to));
}

function safeChecks(us: Army, them: Army, role: Role): Square[] {
  const checks = them.lookFrom(them.squaresOf(KING)[0], role);
  const isTrade = (to: Square) => role === QUEEN && them.hits(to, QUEEN);
  return landings(us, them, role).filter((to) => checks.includes(to) && !isTrade(to));
}

/** Our safe checks, and the moves that their king has. */
function huntOf(us: Army, them: Army): number {
  const [knight, bishop, rook, queen] = OFFICERS.map((role) => safeChecks(us, them, role));
  const contact = queen.filter((to) => them.hits(to, KING));
  const flights = them
    .reachOf(them.squaresOf(KING)[0])
    .filter((to) => them.roleOn(to) === EMPTY && us.count(to) === 0);
  return numberOf(
    [knight.length > 0, 2],
    [bishop.length > 0, 2],
    [rook.length > 0, 2],
    [[us.squaresOf(QUEEN), queen, contact].filter((list) => list.length > 0).length, 4],
    [countUpTo(flights, 3), 4],
  );
}

/** What we stand to win, and whether they have a check to get out of it with. */
function lootOf(us: Army, them: Army): number {
  const isOutnumbered = (square: Square) =>
    Math.min(us.count(square), 2) > them.count(square) && !them.hits(square, PAWN);
  const isWon = (square: Square) =>
    isOutnumbered(square) || us.hasCheaper(square, them.roleOn(square));
  return numberOf(
    [countUpTo(them.squaresOf(...OFFICERS).filter(isWon), 2), 3],
    [countUpTo(them.squaresOf(PAWN).filter(isWon), 2), 3],
    [OFFICERS.some((role) => safeChecks(them, us, role).length > 0), 2],
  );
}

/** The threats that we can make next: by a pawn, by a knight, and on their queen. */
function plansOf(us: Army, them: Army): number {
  const pushes = us
    .squaresOf(PAWN)
    .map((square) => us.ahead(square))
    .filter((to) => us.board.squares[to] === EMPTY && !them.hits(to, PAWN))
    .filter((to) => us.count(to) > 0 || them.count(to) === 0);
  const pushed = them
    .squaresOf(...OFFICERS, KING)
    .filter((target) => pushes.some((to) => us.lookFrom(to, PAWN).includes(target)));

  const looseBishops = them.squaresOf(BISHOP).filter((square) => them.count(square) === 0);
  const prey = [...them.squaresOf(ROOK, QUEEN, KING), ...looseBishops];
  const preyOfLeaps = landings(us, them, KNIGHT).map((to) =>
    countUpTo(
      us.lookFrom(to, KNIGHT).filter((target) => prey.includes(target)),
      2,
    ),
  );

  const harassing = them.squaresOf(QUEEN).flatMap((queen) =>
    ([BISHOP, ROOK] as const).flatMap((role) => {
      const line = them.lookFrom(queen, role, role);
      return landings(us, them, role).filter((to) => line.includes(to));
    }),
  );
  return numberOf(
    [countUpTo(pushed, 2), 3],
    [Math.max(0, ...preyOfLeaps), 3],
    [harassing.some((to) => us.count(to) > 1), 2],
  );
}

// Shares a process's cores among the jobs that it holds. A search that has to wait stands still, with
// its table and its clock, so it ends as it would have undisturbed, only later.
import { TIER_LIMITS, TIERS } from "../queue/terms.js";

export interface Suspendable {
  suspend(): void;
  resume(): void;
}

/** Time is counted by seat and not by job, or a stream of new jobs would always come first. */
interface Seat {
  tier: number;
  usedMs: number;
  search?: Suspendable;
  /** What `usedMs` was when its search began. */
  admittedAtMs: number;
  isRunning: boolean;
}

const SLICE_MS = 200;
/** How far behind the others a seat that has been empty starts: a quick job runs straight through. */
const HEAD_START_MS = 1000;
/** A search has outgrown its tier when it has run for this many times the tier's limit. */
const OVERRUN = 2;

export class Timeshare {
  private readonly seats: Seat[];
  private chargedAt = 0;
  private timer: NodeJS.Timeout | undefined;

  /** Each core has a seat for each tier. `onVacancy` tells of one that came free with no search leaving. */
  constructor(
    private readonly cores: number,
    private readonly onVacancy: () => void,
  ) {
    this.seats = TIERS.flatMap((tier) =>
      Array.from({ length: cores }, () => ({ tier, usedMs: 0, admittedAtMs: 0, isRunning: false })),
    );
  }

  get isBusy(): boolean {
    return this.taken().length >= this.cores;
  }

  openTiers(): number[] {
    return TIERS.filter((tier) => this.freeSeat(tier));
  }

  /** Seats a search in one of the open tiers. Returns the way to leave. */
  admit(tier: number, search: Suspendable): () => void {
    const seat = this.freeSeat(tier) as Seat;
    this.charge();
    const least = this.taken()[0]?.usedMs ?? seat.usedMs;
    seat.usedMs = Math.min(Math.max(seat.usedMs, least - HEAD_START_MS), least + SLICE_MS);
    seat.admittedAtMs = seat.usedMs;
    seat.search = search;
    this.share();
    return () => {
      this.charge();
      search.resume();
      Object.assign(seat, { search: undefined, isRunning: false });
      this.share();
    };
  }

  private freeSeat(tier: number): Seat | undefined {
    const free = this.seats.filter((seat) => seat.tier === tier && !seat.search);
    return free.sort(byUse)[0];
  }

  private taken(): Seat[] {
    return this.seats.filter(({ search }) => search).sort(byUse);
  }

  private charge(): void {
    const now = performance.now();
    for (const seat of this.seats) if (seat.isRunning) seat.usedMs += now - this.chargedAt;
    this.chargedAt = now;
  }

  /** The time to reach a depth is only a guess, and a wrong one must not hold up quick jobs. */
  private moveUpIfOutgrown(seat: Seat): void {
    if (seat.usedMs - seat.admittedAtMs <= OVERRUN * TIER_LIMITS[seat.tier] * 1000) return;
    const longer = this.openTiers().find((tier) => tier > seat.tier);
    if (longer === undefined) return;
    (this.freeSeat(longer) as Seat).tier = seat.tier;
    seat.tier = longer;
    this.onVacancy();
  }

  /** Runs the seats that have had the least, and looks again after a slice. */
  private share(): void {
    this.charge();
    const taken = this.taken();
    for (const [rank, seat] of taken.entries()) {
      this.moveUpIfOutgrown(seat);
      seat.isRunning = rank < this.cores;
      if (seat.isRunning) seat.search?.resume();
      else seat.search?.suspend();
    }
    clearTimeout(this.timer);
    if (taken.length > 0) this.timer = setTimeout(() => this.share(), SLICE_MS);
  }
}

const byUse = (a: Seat, b: Seat) => a.usedMs - b.usedMs;

/** How far a run has come, and how long the rest will take at its pace so far. */
export class Workload {
  /** Until the input has been read to its end, the totals are only the least that they can be. */
  isWhole = false;
  private games = 0;
  private gamesDone = 0;
  private positions = 0;
  private positionsDone = 0;
  private startedAt: number | undefined;

  constructor(private readonly now = () => performance.now()) {}

  get gamesLeft(): number {
    return this.isWhole ? this.games - this.gamesDone : Infinity;
  }

  /** Counts a game with this many positions to search. Call the result as their reviews come in. */
  add(positions: number): (done: number) => void {
    let counted = 0;
    this.games++;
    this.positions += positions;
    if (positions === 0) this.gamesDone++;
    else this.startedAt ??= this.now();
    return (done) => {
      this.positionsDone += done - counted;
      if (done === positions && counted < positions) this.gamesDone++;
      counted = done;
    };
  }

  toString(): string {
    const { games, gamesDone, positions, positionsDone, isWhole } = this;
    const more = isWhole ? "" : "+";
    const counts = `Games: ${gamesDone} of ${games}${more}, positions: ${positionsDone} of ${positions}${more}`;
    if (this.startedAt === undefined || positionsDone === 0) return counts;
    const left = ((this.now() - this.startedAt) / positionsDone) * (positions - positionsDone);
    return `${counts}, ${isWhole ? "about" : "at least"} ${formatDuration(left)} left`;
  }
}

function formatDuration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds < 100) return `${seconds} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

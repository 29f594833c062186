import { ChessError } from "../board/errors.js";
import { Position, type Variant } from "../board/position.js";
import { Antichess } from "./antichess.js";
import { Atomic } from "./atomic.js";
import { Crazyhouse } from "./crazyhouse.js";
import { Horde } from "./horde.js";
import { KingOfTheHill } from "./king-of-the-hill.js";
import { RacingKings } from "./racing-kings.js";
import { ThreeCheck } from "./three-check.js";

const POSITIONS: Record<Variant, new () => Position> = {
  chess: Position,
  antichess: Antichess,
  atomic: Atomic,
  crazyhouse: Crazyhouse,
  horde: Horde,
  kingofthehill: KingOfTheHill,
  racingkings: RacingKings,
  "3check": ThreeCheck,
};

/** A position with no pieces yet, to be loaded from a set-up. */
export function emptyPosition(variant: Variant): Position {
  if (!Object.hasOwn(POSITIONS, variant))
    throw new ChessError("unknown-variant", `Unknown variant: ${variant}`);
  return new POSITIONS[variant]();
}

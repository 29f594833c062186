import { InvalidArgumentError } from "commander";
import type { Color } from "../src/library/pieces.js";
import type { Clock } from "../src/search/time.js";

/** In milliseconds. */
export interface TimeControl {
  base: number;
  increment: number;
}

export function parseTimeControl(text: string): TimeControl {
  const [, base, increment = "0"] = /^(\d*\.?\d+)(?:\+(\d*\.?\d+))?$/.exec(text) ?? [];
  if (!(Number(base) > 0))
    throw new InvalidArgumentError("It must be base+increment in seconds, such as 1+0.01.");
  return { base: Number(base) * 1000, increment: Number(increment) * 1000 };
}

/** Both sides' time in one game. */
export class GameClock {
  private readonly left: Record<Color, number>;

  constructor(private readonly control: TimeControl) {
    this.left = { white: control.base, black: control.base };
  }

  read(color: Color): Clock {
    return { remaining: this.left[color], increment: this.control.increment };
  }

  /** Charges a move that took `milliseconds`, and says whether it was made in time. */
  press(color: Color, milliseconds: number): boolean {
    const left = this.left[color] - milliseconds;
    this.left[color] = left + this.control.increment;
    return left >= 0;
  }
}

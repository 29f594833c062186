// The mouse wheel over the board steps through the game.
import { BROWSING } from "./commands/browsing.js";

/** In pixels. A wheel's notch is more than this, and a touchpad sends many small amounts. */
const STEP = 40;

let travelled = 0;

export function stepByWheel({ deltaY, ctrlKey }: WheelEvent): void {
  const { scrollHeight, clientHeight } = document.documentElement;
  // Where the page can scroll or zoom, the wheel is wanted for that.
  if (ctrlKey || scrollHeight > clientHeight) return;
  travelled += deltaY;
  if (Math.abs(travelled) < STEP) return;
  const command = travelled > 0 ? BROWSING.forward : BROWSING.back;
  travelled = 0;
  if (command.isEnabled()) command.run();
}

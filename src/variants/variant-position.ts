import type { Move } from "../board/move.js";
import { MAX_VARIANT_MOVES } from "../board/move-list.js";
import { Position } from "../board/position.js";
import type { State } from "../board/state.js";

const scratch = new Int32Array(MAX_VARIANT_MOVES);

/** What the variants share. Each says which moves are legal by overriding `generateUnlessOver`. */
export abstract class VariantPosition extends Position {
  override generate(moves: Int32Array, start: number): number {
    return this.isOver() ? start : this.generateUnlessOver(moves, start);
  }

  override isLegal(move: Move): boolean {
    return scratch.subarray(0, this.generate(scratch, 0)).includes(move);
  }

  protected isOver(): boolean {
    return this.variantEnd() !== undefined;
  }

  protected generateUnlessOver(moves: Int32Array, start: number): number {
    return super.generate(moves, start);
  }

  /** For a side that has no king to keep safe. */
  protected ignoreChecks(): void {
    const { state } = this;
    state.inCheck = false;
    state.evasionsLo = -1;
    state.evasionsHi = -1;
    state.pinnedLo = 0;
    state.pinnedHi = 0;
  }
}

/** Mixes a number that only a variant has into the key. Doing it again takes it out. */
export function hashExtra(state: State, extra: number): void {
  state.keyLo ^= scramble(extra * 2 + 1);
  state.keyHi ^= scramble(extra * 2 + 2);
}

function scramble(value: number): number {
  let bits = Math.imul(value, 0x9e3779b9);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

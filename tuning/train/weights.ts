// What both kinds of network do with their weights before and after training.
import type { Random } from "../random.js";

/** Fills `floats` with copies of one random run, so that a neuron means the same in every bucket. */
export function fillAlike(floats: Float32Array, run: number, range: number, random: Random): void {
  for (let index = 0; index < floats.length; index++) {
    floats[index] = index < run ? (random.next() * 2 - 1) * range : floats[index - run];
  }
}

/** The floats from one byte address up to another. */
export const between = (floats: Float32Array, from: number, to: number): Float32Array =>
  floats.subarray(from / 4, to / 4);

export const toInt16 = (values: Float32Array, scale: number): Int16Array =>
  Int16Array.from(values, (value) => Math.round(value * scale));

export const toInt32 = (values: Float32Array, scale: number): Int32Array =>
  Int32Array.from(values, (value) => Math.round(value * scale));

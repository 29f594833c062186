import fc from "fast-check";
import { ChessError } from "tabiya";
import { expect } from "vitest";
import { mutated } from "../support/games.js";

export function expectOnlyTypedErrors(text, read) {
  const property = fc.property(mutated(text), (input) => {
    try {
      read(input);
    } catch (error) {
      expect(error).toBeInstanceOf(ChessError);
    }
  });
  fc.assert(property, { numRuns: 1000 });
}

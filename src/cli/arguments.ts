import { InvalidArgumentError } from "commander";
import { messageOf } from "../board/errors.js";
import { checkEncoding } from "../notation/text.js";

type Parser<T> = (text: string) => T;

function numberParser(what: string, accepts: (value: number) => boolean): Parser<number> {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (!accepts(value)) throw new InvalidArgumentError(`It must be ${what}.`);
    return value;
  };
}

export function wholeNumber(min: number, max = Number.POSITIVE_INFINITY): Parser<number> {
  const range = Number.isFinite(max) ? `from ${min} to ${max}` : `of at least ${min}`;
  return numberParser(
    `a whole number ${range}`,
    (value) => Number.isSafeInteger(value) && value >= min && value <= max,
  );
}

export const positiveNumber = numberParser(
  "a number above 0",
  (value) => Number.isFinite(value) && value > 0,
);

export const encodingName: Parser<string> = (text) => {
  try {
    return checkEncoding(text);
  } catch (error) {
    throw new InvalidArgumentError(`${messageOf(error)}.`);
  }
};

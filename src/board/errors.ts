/** Input that is not valid chess. `code` is for programs, and the message is for people. */
export class ChessError<Code extends string = string> extends Error {
  override name = "ChessError";

  constructor(
    readonly code: Code,
    message: string,
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

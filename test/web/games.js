/** Black's third move allows mate. */
export const SCHOLARS_MATE = `[White "Ann"]
[Black "Ben"]
[Result "1-0"]

1. e4 e5 2. Qh5 Nc6 3. Bc4 Nf6 4. Qxf7# 1-0
`;

/** Black mates with 1… Rc1+ 2. Re1 Rxe1#. */
export const MATE_IN_TWO = "8/8/6P1/4R3/8/6k1/2r5/6K1 b - - 0 1";

export const gameOf = (white, moves = "1. e4 e5 *") => `[White "${white}"]\n\n${moves}\n\n`;

export const manyGames = (count) =>
  Array.from({ length: count }, (_, index) => gameOf(`Player ${index + 1}`)).join("");

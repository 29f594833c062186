import fc from "fast-check";
import { DIRECTIONS, SQUARES, SquareSet, squareColor, squareFile, squareRank, step } from "tabiya";
import { expect, test } from "vitest";

const ALL = (1n << 64n) - 1n;
const bits = fc.bigInt(0n, ALL);

test("squares know their file, rank and colour, and steps stay on the board", () => {
  expect([squareFile("e4"), squareRank("e4"), squareColor("e4"), squareColor("a1")]).toEqual([
    "e",
    4,
    "light",
    "dark",
  ]);
  expect(step("g1", DIRECTIONS.up, [-1, 1])).toBe("f3");
  expect(step("a1", DIRECTIONS.left, DIRECTIONS.right)).toBeUndefined();
  expect(() => squareFile("a9")).toThrow("not a square");
});

test("set operators agree with BigInt's", () => {
  fc.assert(
    fc.property(bits, bits, (a, b) => {
      const [x, y] = [a, b].map(SquareSet.fromBigInt);
      const results = [
        x.union(y),
        x.intersection(y),
        x.difference(y),
        x.symmetricDifference(y),
        x.complement(),
      ];
      expect(results.map((set) => set.toBigInt())).toEqual([a | b, a & b, a & ~b, a ^ b, a ^ ALL]);
      const squares = SQUARES.filter((_, index) => (a >> BigInt(index)) & 1n);
      expect([[...x], x.size, x.first(), x.last()]).toEqual([
        squares,
        squares.length,
        squares[0],
        squares.at(-1),
      ]);
      expect([x.intersects(y), x.isSubsetOf(y), x.equals(y)]).toEqual([
        (a & b) !== 0n,
        (a & ~b) === 0n,
        a === b,
      ]);
    }),
  );
});

test("shifts and flips move each square as a step would", () => {
  const shifts = {
    forward: [0, 1],
    back: [0, -1],
    left: [-1, 0],
    "forward-right": [1, 1],
    "back-left": [-1, -1],
  };
  fc.assert(
    fc.property(bits.map(SquareSet.fromBigInt), (set) => {
      const moved = (move) => SquareSet.from([...set].flatMap((square) => move(square) ?? []));
      for (const [name, [files, ranks]] of Object.entries(shifts)) {
        expect(set.shift(name)).toEqual(moved((square) => step(square, [files, ranks])));
        expect(set.shift(name, "black")).toEqual(moved((square) => step(square, [-files, -ranks])));
      }
      expect(set.flip()).toEqual(moved((square) => `${square[0]}${9 - squareRank(square)}`));
    }),
  );
});

test("the constants hold the squares that they name", () => {
  for (const square of SQUARES) {
    expect([
      ...SquareSet.file(squareFile(square)).intersection(SquareSet.rank(squareRank(square))),
    ]).toEqual([square]);
    expect(SquareSet.DARK.has(square)).toBe(squareColor(square) === "dark");
    expect(SquareSet.WHITE_HALF.has(square)).toBe(squareRank(square) <= 4);
  }
  expect(SquareSet.of("a8", "h1").without("h1").toString().split("\n")[0]).toBe("x . . . . . . .");
});

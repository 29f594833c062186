// Small programs give the same answers, and leave the same state, whether or not they are compiled.
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../scripts/bundle.mjs";
import { addWasmTwins } from "../../scripts/to-wasm/link.mjs";
import { ROOT } from "../support/files.js";

const PROGRAM = `
  class Link {
    value = 0;
    isOdd = false;
    next = null;
    cells = new Int8Array(4);
    add(amount) { this.value += amount; this.isOdd = (this.value & 1) === 1; return this; }
  }
  const first = new Link();
  const links = [first, new Link()];
  const totals = { calls: 0, name: "totals", half: 0.5 };
  const words = new Int32Array(8);
  const laterWords = words.subarray(1);
  const shorts = new Int16Array(4);
  const bytes = Uint8Array.of(200, 1);
  const told = [];
  let changing = 0;
  const ask = (x) => told.length + x;
  const tell = (link) => { told.push(link.value); changing++; link.next ??= new Link(); };
  const fill = (array, x) => { array[x & 3] = x; };
  const addTo = (cells, x) => (cells[1] += x);
  const fibonacci = (n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2));
`;

async function build(body, link = addWasmTwins, substitute = "addTo") {
  const contents = `import { heap } from "./src/engine/heap.ts";
    ${PROGRAM}
    function run(link, a, b) { ${body} }
    const connect = runAsWasm({
      entries: [run], firstArg: first, heap, queries: [ask], commands: [tell],
      substitutes: new Map([[ask, ${substitute}]]),
    });
    const stateOf = (link) => link && [link.value, link.isOdd, ...link.cells, stateOf(link.next)];
    expose((a, b) => [
      run(first, a, b), stateOf(first), stateOf(links[1]), totals.calls, [...words], [...shorts], [...told],
    ], connect);`;
  const stdin = { contents, resolveDir: ROOT };
  const { outputFiles } = await compile({ stdin, format: "iife", write: false });
  let exposed;
  const expose = (run, connect) => {
    exposed = Object.assign(run, { connect });
  };
  new Function("runAsWasm", "expose", link(outputFiles[0].text))(() => {}, expose);
  return exposed;
}

test.for([
  "return ((a + b) ^ (a - b) ^ (a << b) ^ (a >> b) ^ (a >>> b) ^ ~a ^ -b ^ Math.imul(a, b)) | 0;",
  "return +(a < b) + 2 * (a >= b) + 4 * (a === b) + 8 * !a + 16 * (a > 3 && b <= 3);",
  "return (((a >> 1) / (b | 1)) | 0) ^ (a && b) ^ Math.clz32(b || a);",
  "let x = a >> 2; return Math.min(x++, b) ^ Math.max(--x, b) ^ Math.abs(x) ^ x;",
  "let x = 0; for (let i = 0; ; i++) { if (i === (a & 7)) continue; if (i > 5) break; x += i; } return x;",
  "let x = a & 7; do x -= 3; while (x > 0); while (x < (b & 7)) x += 2; return x + fibonacci(a & 7);",
  "let x = 0; if ((a & 1 && ++x > (b & 1)) || !(a & 2 || x++ < (b & 2))) x += 4; else x += 8; return x;",
  "let x = 0; while (x < 9 && !(a & (1 << x) && (b & (1 << x) || x++ > 4))) x += 2; return x;",
  "let x = 1; if (a > 0) { const x = b & 7; words[x]++; } return x;",
  "let at = a & 3; words[at++] = b; laterWords[at] ^= a; return words[at] ^ words[at + 1];",
  "fill(shorts, a); fill(link.cells, b); return shorts[a & 3] + link.cells[b & 3] + bytes[a & 1];",
  "const { value, isOdd } = links[a & 1].add(b & 255); totals.calls++; return isOdd ? value : 0;",
  "tell(link); const other = a > 0 ? link.next : link; other.add(b & 7); return ask(other.value);",
])("%s", async (body) => {
  const [plain, compiled] = [await build(body, (code) => code), await build(body)];
  fc.assert(
    fc.property(fc.integer(), fc.integer(), (a, b) => {
      expect(compiled(a, b)).toEqual(plain(a, b));
    }),
  );
});

test("the entry runs as Wasm, where a sum wraps", async () => {
  expect((await build("return a + b;"))(2 ** 31 - 1, 1)[0]).toBe(-(2 ** 31));
});

test("a substitute works on the memory that it is given, until that is taken away", async () => {
  const run = await build("return ask(a);");
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
  run.connect(memory);
  expect([run(5)[0], run(2)[0], ...new Int32Array(memory.buffer, 0, 3)]).toEqual([5, 7, 0, 7, 0]);
  run.connect(undefined);
  expect(run(2)[0]).toBe(2);
});

test("a substitute that reaches for the heap is refused", async () => {
  await expect(build("return ask(a);", addWasmTwins, "(cells, x) => words[x]")).rejects.toThrow(
    "can reach only the words",
  );
});

test.for([
  ["return a / b;", "In run(Link,,), `a / b` is not in the part of JavaScript that compiles"],
  ["return new Link().value;", "`new Link()` is not in the part"],
  ["return Math.max(a, b, 0);", "`Math.max(a, b, 0)` is not in the part"],
  ["return a * 0.5;", "0.5 is not an int32"],
  ["return totals.half;", "`half` is not a field that holds an int32 or an object"],
  ["return changing;", "changing changes, so it must be a field of an object"],
  ["return (a ? words : shorts)[0];", "`shorts` is not of the same kind as the other branch"],
  ["first.cells = link.cells;", "`cells` is built into the code, and cannot change"],
  ["return fibonacci();", "fibonacci() must be given every argument"],
])("%s is refused", async ([body, message]) => {
  await expect(build(body)).rejects.toThrow(message);
});

// Compiles live functions, and all that they call, to a Wasm module.
//
// Every value is an int32: a number, a boolean, or an address in the heap. A value in the compiler
// is its `code`, and for an address a `sample` of what it points at, which gives the layout. One
// that `isFixed` is that very sample, so its address is built into the code.
import binaryen from "binaryen";
import { kindOf } from "./places.mjs";
import { Routine } from "./routine.mjs";

const { i32, none, createType } = binaryen;

/** Functions that one instruction does. */
const INSTRUCTIONS = { countBits: "popcnt", lowestBit: "ctz" };

/** V8 does not inline one Wasm function in another, so it is done here, up to this many nodes. */
const INLINED_SIZE = 200;

export const typeOf = (args) => createType(args.map(() => i32));

export class Program {
  module = new binaryen.Module();
  /** The top-level variables whose objects the code uses. */
  variables = new Set();
  /** The functions that the code calls out to, with a sample of each argument and the result's type. */
  imports = new Map();
  #routines = new Map();

  /** `lookUp` gives the value of one of the bundle's top-level constants. */
  constructor(lookUp, { heap, queries = [], commands = [] }) {
    Object.assign(this, { heap, lookUp, queries, commands });
  }

  /** Exports `live`, which takes an object like `firstArg` and then numbers. */
  addEntry(live, firstArg) {
    const args = [{ sample: this.heap.share(firstArg) }, ...Array(live.length - 1).fill({})];
    this.module.addFunctionExport(this.#routineFor(live, live.name, args).name, live.name);
  }

  constant(live) {
    if (typeof live === "object" && live !== null) {
      return {
        code: this.module.i32.const(this.heap.addressOf(live)),
        sample: this.heap.share(live),
        isFixed: true,
      };
    }
    const number = live === null || typeof live === "boolean" ? +live : live;
    if (number !== (number | 0)) throw new Error(`${live} is not an int32`);
    return { code: this.module.i32.const(number) };
  }

  global(name) {
    const live = this.lookUp(name);
    if (typeof live === "object") this.variables.add(name);
    return this.constant(live);
  }

  /** `name` is the one that the caller uses. A method's `args` start with `this`. */
  call(live, name, args) {
    const { module } = this;
    if (Object.hasOwn(INSTRUCTIONS, name))
      return { code: module.i32[INSTRUCTIONS[name]](args[0].code) };
    if (this.queries.includes(live)) return { code: this.#callOut(live, name, args, i32) };
    if (this.commands.includes(live)) {
      const call = this.#callOut(live, name, args, none);
      return { code: module.block(null, [call, module.i32.const(0)], i32) };
    }
    const routine = this.#routineFor(live, name, args);
    const passed = args.filter(({ isFixed }) => !isFixed).map(({ code }) => code);
    return { code: module.call(routine.name, passed, i32), sample: routine.resultSample };
  }

  /** The bytes of a module that exports the entries. Names are kept, for profilers. */
  emit() {
    if (!this.module.validate()) throw new Error("The compiler made invalid Wasm");
    binaryen.setOptimizeLevel(3);
    binaryen.setShrinkLevel(0);
    binaryen.setDebugInfo(true);
    binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
    this.module.optimize();
    return this.module.emitBinary();
  }

  /** A function is compiled afresh for each way that it is called, so fixed arguments cost nothing. */
  #routineFor(live, name, args) {
    const kinds = args.map(({ sample, isFixed }) =>
      isFixed ? this.heap.addressOf(sample) : kindOf(sample),
    );
    const key = `${name}(${kinds})`;
    if (!this.#routines.has(key)) {
      const routine = new Routine(this, key, live);
      this.#routines.set(key, routine);
      const body = routine.compile(args);
      const passed = args.filter(({ isFixed }) => !isFixed);
      const locals = Array(routine.locals - passed.length).fill(i32);
      this.module.addFunction(key, typeOf(passed), i32, locals, body);
    }
    return this.#routines.get(key);
  }

  #callOut(live, name, args, result) {
    const { module } = this;
    if (!this.imports.has(name)) {
      this.imports.set(name, { live, args, result });
      module.addFunctionImport(name, "env", name, typeOf(args), result);
    }
    const operands = args.map(({ code }) => code);
    return module.call(name, operands, result);
  }
}

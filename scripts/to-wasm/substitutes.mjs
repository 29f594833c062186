// A second module, whose functions work on a shared memory and take the place of some that the first
// calls out to. Node 20 gives a module only one memory, but a call from one to another is cheap.
import binaryen from "binaryen";
import { Program, typeOf } from "./program.mjs";

const MOST_PAGES = 2 ** 16;
/** All of the memory, as one array at address 0. */
const WORDS = { sample: new Int32Array(), isFixed: true };

const ONLY_WORDS = {
  share(live) {
    if (live !== WORDS.sample) throw new Error("A substitute can reach only the words it is given");
    return live;
  },
  addressOf: () => 0,
};

/** `substitutes` maps functions that `caller` calls out to, to ones that take the words first. */
export function substitutesFor(caller, substitutes) {
  const program = new Program(caller.lookUp, { heap: ONLY_WORDS });
  const { module } = program;
  module.setFeatures(binaryen.Features.Atomics);
  module.setMemory(0, MOST_PAGES, null, [], true);
  module.addMemoryImport("0", "env", "memory", true);
  for (const [name, { live, args, result }] of caller.imports) {
    const substitute = substitutes.get(live);
    if (!substitute) continue;
    const params = args.map((_, index) => ({ code: module.local.get(index, binaryen.i32) }));
    const { code } = program.call(substitute, substitute.name, [WORDS, ...params]);
    const body = result === binaryen.none ? module.drop(code) : code;
    module.addFunction(name, typeOf(args), result, [], body);
    module.addFunctionExport(name, name);
  }
  return program;
}

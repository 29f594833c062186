// What can be read and assigned: variables, fields and elements. A place's `read()` gives a value.
// Its `write(change)` gives the code that stores `change(read)` and has that as its result.
import binaryen from "binaryen";

const { i32 } = binaryen;

const WORDS = { shift: 2, load: "load", store: "store" };
const ELEMENTS = new Map([
  [Int8Array, { shift: 0, load: "load8_s", store: "store8" }],
  [Uint8Array, { shift: 0, load: "load8_u", store: "store8" }],
  [Int16Array, { shift: 1, load: "load16_s", store: "store16" }],
  [Int32Array, WORDS],
  [Array, WORDS],
]);

/** Objects of one kind have one layout. Numbers have no kind. */
export const kindOf = (sample) =>
  sample?.constructor === Object
    ? `{${Object.keys(Object.getPrototypeOf(sample))}}`
    : sample?.constructor.name;

const readOnly = (routine, node, read) => ({
  read,
  write: () => routine.refuse(node, "is built into the code, and cannot change"),
});

export function variableOf(routine, node) {
  const { program, module } = routine;
  const name = node.name ?? "this";
  if (!routine.scope.has(name)) return readOnly(routine, node, () => program.global(name));
  const { local, sample } = routine.scope.get(name);
  if (local === undefined) return readOnly(routine, node, () => program.constant(sample));
  const read = () => ({ code: routine.get(local), sample });
  return { read, write: (change) => module.local.tee(local, change(read), i32) };
}

function inMemory(routine, { load, store }, pointer, offset, sample) {
  const { module } = routine;
  const readAt = (address) => ({ code: module.i32[load](offset, 0, address), sample });
  return {
    read: () => readAt(pointer),
    write(change) {
      const address = routine.keep(pointer);
      const result = routine.keep(change(() => readAt(address.again())));
      const stored = module.i32[store](offset, 0, address.first, result.first);
      return module.block(null, [stored, result.again()], i32);
    },
  };
}

export function fieldOf(routine, owner, key) {
  const { program, module } = routine;
  const offset = owner.sample && program.heap.offsetOf(owner.sample, key.name);
  if (offset === undefined) routine.refuse(key, "is not a field that holds an int32 or an object");
  const live = owner.sample[key.name];
  if (owner.isFixed && ArrayBuffer.isView(live)) {
    return readOnly(routine, key, () => program.constant(live));
  }
  // A null is taken for a link to another of the owner's kind.
  const sample = typeof live === "object" ? (live ?? owner.sample) : undefined;
  if (!owner.isFixed) return inMemory(routine, WORDS, owner.code, offset, sample);
  const address = program.heap.addressOf(owner.sample) + offset;
  return inMemory(routine, WORDS, module.i32.const(0), address, sample);
}

export function elementOf(routine, array, index, node) {
  const { program, module } = routine;
  const kind = ELEMENTS.get(array.sample?.constructor) ?? routine.refuse(node, "is not an array");
  const sample = typeof array.sample[0] === "object" ? array.sample[0] : undefined;
  const scaled = module.i32.shl(index.code, module.i32.const(kind.shift));
  return array.isFixed
    ? inMemory(routine, kind, scaled, program.heap.addressOf(array.sample), sample)
    : inMemory(routine, kind, module.i32.add(array.code, scaled), 0, sample);
}

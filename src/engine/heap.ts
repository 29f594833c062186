// The search's state in Wasm memory, where the compiled search and JavaScript both see it.
// JavaScript is given stand-ins: a view for each typed array, and accessors for each object.
import { blankBuffers, ROOM_BYTES } from "../search/room.js";

type Fields = Record<string, unknown>;

/** 8 MB is twice what the search uses besides. It is fixed, because growing would detach every view. */
const PAGES = (8 * 2 ** 20 + ROOM_BYTES) / 2 ** 16;
const LINE_BITS = 6;
const FIELD_BYTES = 4;
/** Objects lie below this and typed arrays above, which keeps the list of stand-ins short. */
const OBJECTS_END = 1 << 19;
const ADDRESS = Symbol("address");

interface StandIn extends Fields {
  [ADDRESS]: number;
}

const isReference = (value: unknown): value is object | null => typeof value === "object";
const fitsWord = (value: unknown): boolean =>
  typeof value === "number"
    ? value === (value | 0)
    : typeof value === "boolean" || isReference(value);

/** Hands out whole cache lines. */
class Region {
  constructor(
    private next: number,
    private readonly end: number,
  ) {}

  take(bytes: number): number {
    const address = this.next;
    this.next += Math.ceil(Math.max(bytes, 1) / (1 << LINE_BITS)) << LINE_BITS;
    if (this.next > this.end) throw new RangeError("The search's memory is full");
    return address;
  }
}

export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  private readonly words = new Int32Array(this.memory.buffer);
  // Address 0 stands for null.
  private readonly forObjects = new Region(1 << LINE_BITS, OBJECTS_END);
  private readonly forArrays = new Region(OBJECTS_END, this.words.byteLength);
  private readonly standIns = new Array<StandIn | null>(OBJECTS_END >> LINE_BITS).fill(null);
  /** Where each object and buffer has been copied to. */
  private readonly copies = new WeakMap<object, number>();
  /** Stand-ins with the same fields share a prototype, so that the runtime can inline its accessors. */
  private readonly prototypes = new Map<string, object>();

  /** Copies in `value` and all that it refers to, if that has not been done. Returns its stand-in. */
  share<Value extends object>(value: Value): Value {
    const isView = ArrayBuffer.isView(value);
    return (isView ? this.viewOf(value) : this.objectAt(this.addressOf(value))) as Value;
  }

  addressOf(value: object | null): number {
    if (value === null) return 0;
    if (ADDRESS in value) return (value as StandIn)[ADDRESS];
    if (ArrayBuffer.isView(value)) return this.viewOf(value).byteOffset;
    return this.copies.get(value) ?? this.copyIn(value);
  }

  objectAt(address: number): object | null {
    return this.standIns[address >> LINE_BITS];
  }

  /** Where a field lies within its object. Undefined if it is of a type that stays in JavaScript. */
  offsetOf(standIn: object, name: string): number | undefined {
    const index = Object.keys(Object.getPrototypeOf(standIn)).indexOf(name);
    return index < 0 ? undefined : index * FIELD_BYTES;
  }

  /** Arrays on one buffer go on overlapping. */
  private viewOf(array: ArrayBufferView): ArrayBufferView {
    const { buffer } = this.memory;
    if (array.buffer === buffer) return array;
    let start = this.copies.get(array.buffer);
    if (start === undefined) {
      start = this.forArrays.take(array.buffer.byteLength);
      if (!blankBuffers.has(array.buffer))
        new Uint8Array(buffer).set(new Uint8Array(array.buffer), start);
      this.copies.set(array.buffer, start);
    }
    const View = array.constructor as Int32ArrayConstructor;
    return new View(buffer, start + array.byteOffset, (array as Int32Array).length);
  }

  private copyIn(original: object): number {
    const fields = Object.entries(original).filter(([, value]) => fitsWord(value));
    const address = this.forObjects.take(fields.length * FIELD_BYTES);
    const standIn: StandIn = Object.create(this.prototypeFor(original, fields));
    standIn[ADDRESS] = address;
    this.standIns[address >> LINE_BITS] = standIn;
    // Frozen, so that a write to the original is an error and is not lost.
    this.copies.set(Object.freeze(original), address);
    Object.assign(standIn, original);
    for (const [name, value] of fields) {
      // The compiled code has the addresses of these arrays built in, so they cannot be replaced.
      if (ArrayBuffer.isView(value))
        Object.defineProperty(standIn, name, { value: this.share(value) });
    }
    return address;
  }

  private prototypeFor(original: object, fields: [string, unknown][]): object {
    const kind = [original.constructor.name, ...fields.map(([name]) => name)].join();
    let prototype = this.prototypes.get(kind);
    if (!prototype) {
      const accessors = fields.map(([name, value], index) => [name, this.accessor(value, index)]);
      prototype = Object.create(
        Object.getPrototypeOf(original),
        Object.fromEntries(accessors),
      ) as object;
      this.prototypes.set(kind, prototype);
    }
    return prototype;
  }

  private accessor(sample: unknown, index: number): PropertyDescriptor & ThisType<StandIn> {
    const { words, standIns } = this;
    const wordOf = (standIn: StandIn) => (standIn[ADDRESS] >> 2) + index;
    const addressOf = (value: object | null) => this.addressOf(value);
    if (isReference(sample)) {
      return {
        enumerable: true,
        get() {
          return standIns[words[wordOf(this)] >> LINE_BITS];
        },
        set(value) {
          words[wordOf(this)] = addressOf(value);
        },
      };
    }
    const isBoolean = typeof sample === "boolean";
    return {
      enumerable: true,
      get() {
        return isBoolean ? words[wordOf(this)] !== 0 : words[wordOf(this)];
      },
      set(value) {
        words[wordOf(this)] = +value;
      },
    };
  }
}

export const heap = new Heap();

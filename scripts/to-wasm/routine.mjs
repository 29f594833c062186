// One function's variables and statements.
import binaryen from "binaryen";
import { jumpIf } from "./conditions.mjs";
import { translate } from "./expressions.mjs";
import { fieldOf } from "./places.mjs";
import { parseFunction, reassignedIn } from "./syntax.mjs";

const { i32 } = binaryen;

export class Routine {
  locals = 0;
  /** What the function returns, if that is an object. */
  resultSample;
  /** Each name's local and sample, or only the sample if it is fixed. */
  scope = new Map();
  #loops = [];
  #labels = 0;

  constructor(program, name, live) {
    Object.assign(this, { program, name, module: program.module }, parseFunction(live));
    this.reassigned = reassignedIn(this.tree);
  }

  refuse(node, why = "is not in the part of JavaScript that compiles") {
    throw new Error(`In ${this.name}, \`${this.text.slice(node.start, node.end)}\` ${why}`);
  }

  get(local) {
    return this.module.local.get(local, i32);
  }

  newLabel() {
    return `label${this.#labels++}`;
  }

  /** Lets a value be used twice: `first` works it out, and `again()` reads it back. */
  keep(code) {
    const local = this.locals++;
    return { first: this.module.local.tee(local, code, i32), again: () => this.get(local) };
  }

  /** The code of the whole function. One with no result returns 0. */
  compile(args) {
    const { params, body } = this.tree;
    const self = { type: "Identifier", name: "this" };
    const patterns = this.isMethod ? [self, ...params] : params;
    if (patterns.length !== args.length)
      throw new Error(`${this.name} must be given every argument`);
    const values = args.map((arg) =>
      arg.isFixed ? this.program.constant(arg.sample) : { ...arg, code: this.get(this.locals++) },
    );
    const entry = patterns.map((pattern, index) => this.#bind(pattern, values[index]));
    const work = body.type === "BlockStatement" ? this.#run(body) : this.#return(body);
    return this.module.block(null, [...entry, work, this.module.i32.const(0)], i32);
  }

  #bind(pattern, value) {
    const { module } = this;
    if (pattern.type === "ObjectPattern") return this.#unpack(pattern, value);
    if (pattern.type !== "Identifier") this.refuse(pattern);
    if (value.isFixed && !this.reassigned.has(pattern.name)) {
      this.scope.set(pattern.name, { sample: value.sample });
      return module.nop();
    }
    const local = this.locals++;
    this.scope.set(pattern.name, { local, sample: value.sample });
    return module.local.set(local, value.code);
  }

  #unpack({ properties }, value) {
    const { first, again } = this.keep(value.code);
    const bindings = properties.map((property) => {
      const owner = { ...value, code: again() };
      return this.#bind(property.value, fieldOf(this, owner, property.key).read());
    });
    return this.module.block(null, [this.module.drop(first), ...bindings]);
  }

  #return(node) {
    const value = node ? translate(this, node) : this.program.constant(0);
    this.resultSample ??= value.sample;
    return this.module.return(value.code);
  }

  /** A statement, or an expression whose value is not wanted, or nothing. */
  #run(node) {
    const { module } = this;
    switch (node?.type) {
      case undefined:
      case "EmptyStatement":
        return module.nop();
      case "BlockStatement":
        return this.#scoped(() => node.body.map((statement) => this.#run(statement)));
      case "ExpressionStatement":
        return this.#run(node.expression);
      case "VariableDeclaration":
        return module.block(
          null,
          node.declarations.map(({ id, init }) =>
            this.#bind(id, translate(this, init ?? this.refuse(id, "needs a first value"))),
          ),
        );
      case "IfStatement":
        return this.#branch(node);
      case "ForStatement":
      case "WhileStatement":
      case "DoWhileStatement":
        return this.#scoped(() => [this.#run(node.init), this.#loop(node)]);
      case "BreakStatement":
      case "ContinueStatement":
        if (node.label) this.refuse(node);
        return module.br(this.#loops.at(-1)[node.type === "BreakStatement" ? "end" : "next"]);
      case "ReturnStatement":
        return this.#return(node.argument);
      default:
        return module.drop(translate(this, node).code);
    }
  }

  #scoped(statements) {
    const outer = this.scope;
    this.scope = new Map(outer);
    const code = this.module.block(null, statements());
    this.scope = outer;
    return code;
  }

  #branch({ test, consequent, alternate }) {
    const { module } = this;
    const [otherwise, end] = [this.newLabel(), this.newLabel()];
    const taken = [jumpIf(this, test, false, otherwise), this.#run(consequent), module.br(end)];
    return module.block(end, [module.block(otherwise, taken), this.#run(alternate)]);
  }

  #loop({ type, test, update, body }) {
    const { module } = this;
    const [top, next, end] = [this.newLabel(), this.newLabel(), this.newLabel()];
    const exit = test ? jumpIf(this, test, false, end) : module.nop();
    this.#loops.push({ next, end });
    const turn = [module.block(next, [this.#run(body)]), this.#run(update)];
    this.#loops.pop();
    const steps = type === "DoWhileStatement" ? [...turn, exit] : [exit, ...turn];
    return module.block(end, [module.loop(top, module.block(null, [...steps, module.br(top)]))]);
  }
}

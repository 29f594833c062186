// From an expression to a value. Arithmetic wraps at 32 bits, as it would with `| 0` after each step.
import binaryen from "binaryen";
import { elementOf, fieldOf, kindOf, variableOf } from "./places.mjs";

const { i32 } = binaryen;

// biome-ignore format: a table
const OPERATORS = {
  "+": "add", "-": "sub", "*": "mul", "&": "and", "|": "or", "^": "xor",
  "<<": "shl", ">>": "shr_s", ">>>": "shr_u",
  "===": "eq", "==": "eq", "!==": "ne", "!=": "ne",
  "<": "lt_s", "<=": "le_s", ">": "gt_s", ">=": "ge_s",
};

function operate(routine, node, operator, left, right) {
  return routine.module.i32[OPERATORS[operator] ?? routine.refuse(node)](left, right);
}

function choose(routine, comparison, left, right) {
  const { module } = routine;
  const [a, b] = [left, right].map((code) => routine.keep(code));
  return module.select(module.i32[comparison](a.again(), b.again()), a.first, b.first);
}

const MATH = {
  imul: ({ module }, a, b) => module.i32.mul(a, b),
  clz32: ({ module }, a) => module.i32.clz(a),
  min: (routine, a, b) => choose(routine, "lt_s", a, b),
  max: (routine, a, b) => choose(routine, "gt_s", a, b),
  abs(routine, a) {
    const { i32: op } = routine.module;
    const { first, again } = routine.keep(a);
    return choose(routine, "gt_s", first, op.sub(op.const(0), again()));
  },
};

function placeOf(routine, node) {
  if (node.type === "Identifier" || node.type === "ThisExpression")
    return variableOf(routine, node);
  if (node.type !== "MemberExpression") routine.refuse(node);
  const owner = translate(routine, node.object);
  return node.computed
    ? elementOf(routine, owner, translate(routine, node.property), node)
    : fieldOf(routine, owner, node.property);
}

const codeOf = (routine, node) => translate(routine, node).code;

const EXPRESSIONS = {
  Literal: ({ program }, { value }) => program.constant(value),

  UnaryExpression(routine, node) {
    const { i32: op } = routine.module;
    const code = codeOf(routine, node.argument);
    if (node.operator === "+") return { code };
    if (node.operator === "-") return { code: op.sub(op.const(0), code) };
    if (node.operator === "~") return { code: op.xor(code, op.const(-1)) };
    return node.operator === "!" ? { code: op.eqz(code) } : routine.refuse(node);
  },

  BinaryExpression(routine, node) {
    const { operator, left, right } = node;
    const isQuotient = operator === "|" && left.operator === "/" && right.value === 0;
    const [a, b] = (isQuotient ? [left.left, left.right] : [left, right]).map((side) =>
      codeOf(routine, side),
    );
    return {
      code: isQuotient ? routine.module.i32.div_s(a, b) : operate(routine, node, operator, a, b),
    };
  },

  LogicalExpression(routine, node) {
    const { first, again } = routine.keep(codeOf(routine, node.left));
    const right = codeOf(routine, node.right);
    if (node.operator === "&&") return { code: routine.module.if(first, right, again()) };
    if (node.operator === "||") return { code: routine.module.if(first, again(), right) };
    return routine.refuse(node);
  },

  ConditionalExpression(routine, { test, consequent, alternate }) {
    const [condition, yes, no] = [test, consequent, alternate].map((it) => translate(routine, it));
    if (yes.sample && no.sample && kindOf(yes.sample) !== kindOf(no.sample)) {
      routine.refuse(alternate, "is not of the same kind as the other branch");
    }
    return {
      code: routine.module.if(condition.code, yes.code, no.code),
      sample: yes.sample ?? no.sample,
    };
  },

  SequenceExpression(routine, { expressions }) {
    const { module } = routine;
    const values = expressions.map((expression) => translate(routine, expression));
    const { code, sample } = values.pop();
    const effects = values.map((value) => module.drop(value.code));
    return { code: module.block(null, [...effects, code], i32), sample };
  },

  AssignmentExpression(routine, node) {
    const place = placeOf(routine, node.left);
    const { code, sample } = translate(routine, node.right);
    const operator = node.operator.slice(0, -1);
    const change = (read) =>
      operator ? operate(routine, node, operator, read().code, code) : code;
    return { code: place.write(change), sample };
  },

  UpdateExpression(routine, { argument, operator, prefix }) {
    const { i32: op } = routine.module;
    const step = () => op.const(operator === "++" ? 1 : -1);
    const changed = placeOf(routine, argument).write((read) => op.add(read().code, step()));
    return { code: prefix ? changed : op.sub(changed, step()) };
  },

  CallExpression(routine, node) {
    const { program } = routine;
    const { callee } = node;
    const argsOf = () => node.arguments.map((argument) => translate(routine, argument));
    if (callee.type === "Identifier") {
      return program.call(program.lookUp(callee.name), callee.name, argsOf());
    }
    const name = callee.property?.name;
    if (callee.object?.name === "Math") {
      const apply = MATH[name] ?? routine.refuse(node);
      if (apply.length !== node.arguments.length + 1) routine.refuse(node);
      return { code: apply(routine, ...argsOf().map(({ code }) => code)) };
    }
    const owner = translate(routine, callee.object);
    const method = owner.sample?.[name] ?? routine.refuse(node);
    return program.call(method, `${owner.sample.constructor.name}.${name}`, [owner, ...argsOf()]);
  },
};

export function translate(routine, node) {
  return EXPRESSIONS[node.type]?.(routine, node) ?? placeOf(routine, node).read();
}

// Fills in a bundle's call of `pausable(outer, inner, isBrief, isPauseDue)`, which
// src/engine/pauses.ts describes. Only a generator can pause, but a search made of generators is
// slow. So the source stays plain, and each function between `outer` and `inner` gains a twin here.
import { parse } from "acorn";
import { simple as walk } from "acorn-walk";
import MagicString from "magic-string";

/** A method is known by its name alone, as ".name", so all that share one are treated alike. */
const nameOfCallee = ({ callee }) => callee.name ?? `.${callee.property?.name}`;
const twinName = (name) => `${name}$pausable`;
const gateName = (name) => `${name}$gate`;

function callsIn(node) {
  const calls = [];
  walk(node, { CallExpression: (call) => calls.push(call) });
  return calls;
}

/** The calls that a function makes itself. One inside a callback could not yield. */
function ownCalls(body) {
  const callbacks = [];
  walk(body, { Function: (callback) => callbacks.push(callback) });
  const isOwn = (call) =>
    !callbacks.some(({ start, end }) => start <= call.start && call.end <= end);
  return callsIn(body).filter(isOwn);
}

/** The functions and methods that could have a twin. */
function routinesOf(program) {
  const routines = [];
  const add = (name, node, id, { params, body, async, generator }) => {
    if (!async && !generator)
      routines.push({ name, node, id, params, body, calls: ownCalls(body) });
  };
  walk(program, {
    FunctionDeclaration: (node) => add(node.id.name, node, node.id, node),
    MethodDefinition: (node) => add(`.${node.key.name}`, node, node.key, node.value),
  });
  return routines;
}

/** Every name that can be reached from `start` by following `next`. */
function reach(start, next) {
  const names = new Set([start]);
  for (const name of names) for (const found of next(name)) names.add(found);
  return names;
}

function namesBetween(routines, outer, inner) {
  const links = routines.flatMap(({ name, calls }) =>
    calls.map((call) => ({ caller: name, callee: nameOfCallee(call) })),
  );
  const below = reach(outer, (name) =>
    links.filter((link) => link.caller === name).map((link) => link.callee),
  );
  const above = reach(inner, (name) =>
    links.filter((link) => link.callee === name).map((link) => link.caller),
  );
  if (!below.has(inner)) {
    throw new Error(`${outer} must reach ${inner} through function declarations and methods alone`);
  }
  return new Set([...below].filter((name) => above.has(name)));
}

/**
 * Most calls of `inner` are brief, and making a generator for each would cost more than all the rest.
 * So twins call it through a gate, which gives either its result, a number, or a generator.
 */
function gateOf({ name, params }, isBrief, isPauseDue) {
  const args = params.map((param) => param.name).join();
  return `
function ${gateName(name)}(${args}) {
  if (${isPauseDue}()) return ${name}$afterPause(${args});
  return ${isBrief}(${args}) ? ${name}(${args}) : ${twinName(name)}(${args});
}
function* ${name}$afterPause(${args}) {
  yield;
  return ${isBrief}(${args}) ? ${name}(${args}) : yield* ${twinName(name)}(${args});
}`;
}

function twinOf(code, { node, id, body, calls }, twinned, inner) {
  const twin = new MagicString(code);
  twin.overwrite(id.start, id.end, `*${twinName(id.name)}`).appendLeft(body.start + 1, "let $got;");
  for (const call of calls.filter((call) => twinned.has(nameOfCallee(call)))) {
    const [before, rename, after] =
      nameOfCallee(call) === inner
        ? ["(typeof ($got = ", gateName, ') === "number" ? $got : yield* $got)']
        : ["(yield* ", twinName, ")"];
    twin.appendRight(call.start, before).appendLeft(call.end, after);
    twin.prependLeft(call.callee.end, rename(""));
  }
  return twin.slice(node.start, node.end);
}

export function addPausableTwins(code) {
  const program = parse(code, { ecmaVersion: "latest", sourceType: "module" });
  const marker = callsIn(program).find((call) => nameOfCallee(call) === "pausable");
  const [outer, inner, isBrief, isPauseDue] = marker.arguments.map(({ name }) => name);
  const routines = routinesOf(program);
  const twinned = namesBetween(routines, outer, inner);

  const output = new MagicString(code).overwrite(marker.start, marker.end, twinName(outer));
  for (const routine of routines.filter(({ name }) => twinned.has(name))) {
    const gate = routine.name === inner ? gateOf(routine, isBrief, isPauseDue) : "";
    output.appendLeft(routine.node.end, `\n${twinOf(code, routine, twinned, inner)}${gate}`);
  }
  return output.toString();
}

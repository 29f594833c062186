// Fills in a bundle's call of `runAsWasm`, which src/engine/compiled-search.ts describes. The bundle
// is run here as far as that call, so that the compiler can look at its functions and objects.
import { createRequire } from "node:module";
import { parse } from "acorn";
import { findNodeAt } from "acorn-walk";
import MagicString from "magic-string";
import { Program } from "./program.mjs";
import { substitutesFor } from "./substitutes.mjs";
import { reassignedIn } from "./syntax.mjs";

/** `code` is one function that calls itself. */
function readBundle(code) {
  const { body } = parse(code, { ecmaVersion: "latest" }).body.at(-1).expression.callee;
  const marker = findNodeAt(body, null, null, (_, { callee }) => callee?.name === "runAsWasm").node;
  const { properties } = marker.arguments[0];
  const [heap, firstArg] = ["heap", "firstArg"].map(
    (name) => properties.find(({ key }) => key.name === name).value.name,
  );
  return { code, statements: body.body, marker, heap, firstArg, changing: reassignedIn(body) };
}

function compile({ code, statements, marker, changing }) {
  const evaluate = new Function(
    "require",
    `let $plan; const runAsWasm = (plan) => { $plan = plan; };
    ${code.slice(statements[0].start, marker.end)}; return ($name) => eval($name);`,
  )(createRequire(import.meta.url));
  const lookUp = (name) => {
    if (changing.has(name)) throw new Error(`${name} changes, so it must be a field of an object`);
    return evaluate(name);
  };
  const plan = evaluate("$plan");
  const program = new Program(lookUp, plan);
  program.module.addMemoryImport("memory", "env", "memory");
  for (const entry of plan.entries) program.addEntry(entry, plan.firstArg);
  return { plan, program };
}

/** Shared where they are declared, since V8 is slower with a variable that is assigned again. */
function shareVariables({ code, statements, heap }, names) {
  const output = new MagicString(code);
  for (const { id, init } of statements.flatMap(({ declarations }) => declarations ?? [])) {
    if (names.has(id.name))
      output.appendLeft(init.start, `${heap}.share(`).appendRight(init.end, ")");
  }
  return output.toString();
}

/** Objects reach an imported function as addresses. */
function importOf(name, args, heap) {
  if (!args.some(({ sample }) => sample)) return name;
  const params = args.map((_, index) => `$${index}`);
  const passed = params.map((it, index) => (args[index].sample ? `${heap}.objectAt(${it})` : it));
  return `${name}: (${params}) => ${name}(${passed})`;
}

function moduleOf(program) {
  const base64 = Buffer.from(program.emit()).toString("base64");
  return `new WebAssembly.Module(Uint8Array.from(atob("${base64}"), (letter) => letter.charCodeAt(0)))`;
}

/** Imports are fixed when a module is started, so it is started again for each memory. */
function connectorOf({ plan, program }, heap) {
  const imports = [...program.imports].map(([name, { args }]) => importOf(name, args, heap));
  return `(() => {
    const $main = ${moduleOf(program)};
    let $substitutes;
    const $start = (module, env) => new WebAssembly.Instance(module, { env }).exports;
    const $connect = (memory) => {
      if (memory) $substitutes ??= ${moduleOf(substitutesFor(program, plan.substitutes))};
      const $others = memory && $start($substitutes, { memory });
      $wasm = $start($main, { ...{ ${imports} }, ...$others, memory: ${heap}.memory });
    };
    $connect();
    return $connect;
  })()`;
}

export function addWasmTwins(code) {
  // The first run only finds the variables. Their addresses are final once they are shared in order.
  const plain = readBundle(code);
  const { variables } = compile(plain).program;
  const bundle = readBundle(shareVariables(plain, variables.add(plain.firstArg)));
  const compiled = compile(bundle);

  const { statements, marker, heap } = bundle;
  const output = new MagicString(bundle.code);
  output.appendLeft(statements.at(-1).end, "\nvar $wasm;");
  output.overwrite(marker.start, marker.end, connectorOf(compiled, heap));
  for (const { name } of compiled.plan.entries) {
    const { params, body } = statements.find(({ id }) => id?.name === name);
    const [first, ...rest] = params.map((param) => param.name);
    const args = [`${heap}.addressOf(${first})`, ...rest];
    output.overwrite(body.start, body.end, `{ return $wasm.${name}(${args}); }`);
  }
  return output.toString();
}

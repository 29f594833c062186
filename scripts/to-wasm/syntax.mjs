// What the compiler needs to know of a function's text.
import { parseExpressionAt } from "acorn";
import { simple as walk } from "acorn-walk";

/** The syntax tree of a live function, arrow or method. */
export function parseFunction(live) {
  const isMethod = /^(?!function\b)[\w$]+\(/.test(String(live));
  const text = isMethod ? `function ${live}` : String(live);
  return { text, isMethod, tree: parseExpressionAt(text, 0, { ecmaVersion: "latest" }) };
}

/** The variables that change after their declaration. The bundler does not keep `const`. */
export function reassignedIn(tree) {
  const names = new Set();
  walk(tree, {
    AssignmentExpression: ({ left }) => names.add(left.name),
    UpdateExpression: ({ argument }) => names.add(argument.name),
  });
  return names;
}

// Conditions as jumps. Working out `a && b` as a value would cost a second test and branch.
import { translate } from "./expressions.mjs";

/** The code that jumps to `label` if the truth of `node` is `wanted`, and else goes on. */
export function jumpIf(routine, node, wanted, label) {
  const { module } = routine;
  const { type, operator, left, right } = node;
  if (operator === "!") return jumpIf(routine, node.argument, !wanted, label);
  if (type !== "LogicalExpression" || operator === "??") {
    const { code } = translate(routine, node);
    return module.br(label, wanted ? code : module.i32.eqz(code));
  }
  // The truth of the left side that spares the right.
  const decisive = operator === "||";
  const past = routine.newLabel();
  return module.block(past, [
    jumpIf(routine, left, decisive, decisive === wanted ? label : past),
    jumpIf(routine, right, wanted, label),
  ]);
}

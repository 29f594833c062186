// How much more depth the table's move gets. These decide and do not search.
import { CUT_NODE, type Frame, PV_NODE } from "./frame.js";
import { params } from "./parameters.js";
import { isDecisive, LOWER_BOUND } from "./score.js";
import { thread } from "./thread.js";

/** Without a limit, a line of forced moves would never end. */
const mayExtend = ({ ply }: Frame): boolean => ply < thread.rootDepth * 2;

/** Whether the table's move is backed well enough to ask if it is the only good one. */
export function maybeSingular(frame: Frame, depth: number): boolean {
  return (
    depth >= 5 &&
    mayExtend(frame) &&
    frame.tableDepth >= depth - 3 &&
    (frame.tableBound & LOWER_BOUND) !== 0 &&
    !isDecisive(frame.tableScore)
  );
}

/** The score that no rival may reach. A former main line is well searched, so it needs a clearer lead. */
export function singularBar(frame: Frame, depth: number, node: number): number {
  const margin = depth * params.singularMargin;
  return frame.tableScore - (frame.wasPv && node !== PV_NODE ? margin >> 3 : margin >> 4);
}

/** Once that has been asked. A move with rivals is searched less, not more. */
export function singularExtension(frame: Frame, beta: number, node: number): number {
  const lead = frame.singularLead;
  if (lead === 0) return frame.tableScore >= beta || node === CUT_NODE ? -2 : 0;
  if (node === PV_NODE) return lead > params.pvDoubleExtensionMargin ? 2 : 1;
  if (lead <= params.doubleExtensionMargin) return 1;
  return lead > params.tripleExtensionMargin && !frame.isTableMoveNoisy ? 3 : 2;
}

/** Where it is not asked, whether the move earns a ply all the same. */
export function earnsPly(frame: Frame, depth: number, alpha: number, node: number): boolean {
  if (!mayExtend(frame)) return false;
  // The main line does not end in quiescence while the table knows more of it.
  if (node === PV_NODE) return depth === 1 && frame.tableDepth > 1;
  // The move made a cutoff of a position that looks bad without it.
  return (
    depth <= 6 &&
    node === CUT_NODE &&
    frame.tableBound === LOWER_BOUND &&
    frame.staticEval <= alpha - params.shallowSingularMargin
  );
}

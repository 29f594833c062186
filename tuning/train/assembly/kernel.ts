// AssemblyScript. The trainer's kernel.
export {
  backward as deepBackward,
  backwardRoot as deepBackwardRoot,
  forward as deepForward,
  forwardRoot as deepForwardRoot,
  open as openDeep,
  round,
} from "./deep";
export { adam, addMultiple, backward, descend, drain, forward, gather, scatter } from "./rows";

import type { Network } from "../../src/eval/network.js";
import type { Random } from "../random.js";
import * as deep from "./deep/model.js";
import type { Layout, Shape } from "./layout.js";
import { inherit } from "./shallow/inherit.js";
import * as shallow from "./shallow/model.js";

/** How a kind of network gets its first weights, and becomes a file. */
export interface Model {
  randomize(layout: Layout, floats: Float32Array, random: Random): void;
  inherit(layout: Layout, floats: Float32Array, parent: Network): void;
  quantize(layout: Layout, floats: Float32Array): Network;
}

export const modelOf = ({ hidden }: Shape): Model => (hidden ? deep : { ...shallow, inherit });

// The network file, in any of its versions. docs/formats.md gives the layouts.
import { type DeepNetwork, makeDeepFile, parseDeep } from "./network/deep.js";
import { parseHeader } from "./network/header.js";
import { makeShallowFile, parseShallow, type ShallowNetwork } from "./network/shallow.js";

export type Network = ShallowNetwork | DeepNetwork;

export const MAX_NETWORK_BYTES = 128 << 20;

const LATEST_VERSION = 3;

export function parseNetwork(file: Uint8Array): Network {
  const header = parseHeader(file, LATEST_VERSION);
  return header.version === 1 ? parseShallow(header, file) : parseDeep(header, file);
}

export const makeNetworkFile = (network: Network): Uint8Array =>
  network.version === 1 ? makeShallowFile(network) : makeDeepFile(network);

import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { commandLine, findProgram, TABIYA } from "../programs.js";
import { FULL_ENGINE, LITE_ENGINE, stockfishFile } from "../stockfish.js";
import { UciClient } from "../uci-client.js";

export interface Player {
  name: string;
  command: string[];
  options: Record<string, string | number>;
  ponders: boolean;
}

function pathOf(engine: string): string | undefined {
  if (engine === "tabiya") return TABIYA;
  if (engine === "lite") return stockfishFile(LITE_ENGINE);
  if (engine === "full") return stockfishFile(FULL_ENGINE);
  return existsSync(engine) ? resolve(engine) : findProgram(engine);
}

/**
 * Reads `ENGINE[,Option=value…]`. ENGINE is `tabiya` for this build, a network file for this build
 * with that network, `lite` or `full` for that edition of Stockfish 19, or any UCI program or script.
 * `name=` and `ponder` are not passed on.
 */
export function parsePlayer(spec: string): Player {
  const [engine, ...settings] = spec.split(",");
  const { name, ponder, ...options } = Object.fromEntries(
    settings.map((setting) => {
      const [key, ...value] = setting.split("=");
      return [key, value.join("=")];
    }),
  );
  const path = pathOf(engine);
  if (!path) throw new Error(`There is no engine or network named ${engine}`);
  const isNetwork = path.endsWith(".nnue");
  return {
    name: name ?? [basename(engine), ...settings].join(","),
    command: commandLine(isNetwork ? TABIYA : path),
    options: isNetwork ? { EvalFile: path, ...options } : options,
    ponders: ponder !== undefined,
  };
}

/** Starts a player outside cutechess-cli, with the same 16 MB. */
export async function startPlayer({ command, options }: Player): Promise<UciClient> {
  const client = new UciClient(command);
  const settings = Object.entries({ Hash: 16, ...options });
  await client.ready(
    "uci",
    ...settings.map(([name, value]) => `setoption name ${name} value ${value}`),
  );
  return client;
}

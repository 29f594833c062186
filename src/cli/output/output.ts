// The one rule for writing files: never over an input, never half a file in place of a whole one,
// and finished work is kept however the run ends.
import { readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { messageOf } from "../../board/errors.js";
import { hadFaults, note, print } from "../report.js";
import { Draft, type Piece } from "./draft.js";
import { EarlierWork } from "./earlier-work.js";
import { withLastWords } from "./last-words.js";
import { cannotWrite, findTarget, type RegularFile } from "./target.js";

export interface Job {
  /** Standard output if left out, or `-`. */
  out?: string;
  /** Every file that the command reads, with `-` for standard input. */
  inputs: string[];
}

export interface Output {
  /**
   * Adds one whole piece, such as a game. For work too slow to do twice, give its `recipe`: all that
   * the piece depends on, input and settings alike.
   */
  write(piece: Piece, recipe?: string): Promise<void>;
  /** The piece that an unfinished run made from this recipe. It still has to be written. */
  recall(recipe: string): string | undefined;
  /** If the run is cut short, `rescue` gives the pieces that are finished but not yet written. */
  onStop(rescue: Rescue): void;
}

const COMPRESSED_NAME = /\.(gz|zst|bz2|xz|zip)$/i;

type Rescue = () => Iterable<[piece: Piece, recipe?: string]>;
type Produce = (output: Output) => Promise<unknown>;

/** Runs `produce` against standard output, or against a file that appears only once it is whole. */
export async function writeOutput({ out = "-", inputs }: Job, produce: Produce): Promise<void> {
  const target = findTarget(out, inputs);
  if (target.kind === "file") await writeFile(target, inputs, produce);
  else if (target.kind === "device") await writeDevice(out, produce);
  else await produce(streamTo(print));
}

/** Changes a file in one step, or throws and leaves it as it was. A missing one counts as empty. */
export function rewriteFile(path: string, change: (old: Buffer) => Piece): void {
  const target = findTarget(path, []);
  if (target.kind !== "file") throw cannotWrite(path, "it is not a file");
  const content = change(target.mode === undefined ? Buffer.alloc(0) : readFileSync(target.path));
  const draft = new Draft(target);
  try {
    draft.open();
    draft.append(content);
    draft.publish();
  } catch (error) {
    draft.discard();
    throw error;
  }
}

/** What goes into a stream is out of our hands, so there is nothing to keep or to recall. */
const streamTo = (write: (piece: Piece) => Promise<void>): Output => ({
  write,
  recall: () => undefined,
  onStop: () => {},
});

async function writeDevice(path: string, produce: Produce): Promise<void> {
  const fail = (error: unknown) => Promise.reject(cannotWrite(path, error));
  const device = await open(path, "w").catch(fail);
  await produce(streamTo((piece) => device.writeFile(piece).catch(fail))).finally(() =>
    device.close(),
  );
}

function writeFile(target: RegularFile, inputs: string[], produce: Produce): Promise<void> {
  const earlier = new EarlierWork(target, inputs);
  const draft = new Draft(target);
  let rescue: Rescue | undefined;

  const append = (piece: Piece, recipe?: string) => {
    draft.append(piece, recipe);
    if (recipe !== undefined) earlier.markCarriedOver(recipe);
  };

  const keepFinishedWork = () => {
    try {
      for (const [piece, recipe] of rescue?.() ?? []) append(piece, recipe);
    } catch (error) {
      note(`Not all of the work could be kept. ${messageOf(error)}`);
    }
    if (draft.isEmpty) return draft.discard();
    draft.close();
    earlier.removeDraftsWithin(draft.path);
    note(`The finished work is kept in ${draft.path}`);
    if (draft.isResumable) note("Run the same command again to go on from there");
  };

  return withLastWords(keepFinishedWork, async () => {
    draft.open();
    await produce({
      write: async (piece, recipe) => append(piece, recipe),
      recall: (recipe) => earlier.recall(recipe),
      onStop: (listener) => {
        rescue = listener;
      },
    });
    rescue = undefined;
    if (target.mode !== undefined && hadFaults())
      throw new Error(`${target.name} is left as it was, since the input had faults`);
    draft.publish();
    earlier.removeDraftsWithin(target.path);
    if (COMPRESSED_NAME.test(target.name))
      note(`${target.name} is not compressed, despite its name`);
  });
}

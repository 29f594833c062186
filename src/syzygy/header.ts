// The layout of a table's file. Each part is given for every section before the next part begins:
// arrangements, packings, DTZ's dictionaries, landmarks, counts and blocks.
import type { Piece } from "../board/piece.js";
import {
  Blocks,
  COUNT_BYTES,
  LANDMARK_BYTES,
  type Packing,
  readPacking,
  type Values,
} from "./blocks.js";
import { type Arrangement, Layout } from "./layout.js";
import { isPawn, materialOfPieces, swapColor, swapSides } from "./material.js";
import { Cursor, damaged, type PageCache, Records } from "./pages.js";
import { ALIGNMENT, CHECKSUM_BYTES, type TableFile } from "./source.js";

const MAGIC = { wdl: 0x5d23e871, dtz: 0xa50c66d7 };

// The flags of a file.
const UNEQUAL_SIDES = 1;
const HAS_PAWNS = 2;

// The flags of a section. All but the last are for DTZ.
export const BLACK_TO_MOVE = 1;
const HAS_DICTIONARIES = 2;
export const WINS_IN_PLIES = 4;
export const LOSSES_IN_PLIES = 8;
const WIDE_DICTIONARIES = 16;
const ALL_ALIKE = 128;

/** The positions with one side to move, and with the senior pawn on one file if there are pawns. */
export interface Section {
  flags: number;
  layout: Layout;
  values: Values;
  /** What the values stand for in wins, losses, cursed wins and blessed losses, if not for themselves. */
  dictionaries: number[][] | undefined;
}

export interface Header {
  /** As the sections have them, with the anchor first. The file's name may swap the colours. */
  pieces: Piece[];
  /** How many sides to move have sections of their own. */
  sides: number;
  /** By file, and within that by side. */
  sections: Section[];
}

export function readHeader(file: TableFile, cache: PageCache): Header {
  const cursor = new Cursor(new Records(cache, file, 0, 1, file.size));
  if (cursor.read(4) !== MAGIC[file.metric]) throw new Error("it is not a Syzygy table");
  const material = materialOfPieces(file.pieces);
  const isUnequal = material !== swapSides(material);
  const hasPawns = file.pieces.some(isPawn);
  const fileFlags = cursor.read(1);
  if (Boolean(fileFlags & UNEQUAL_SIDES) !== isUnequal) misnamed();
  if (Boolean(fileFlags & HAS_PAWNS) !== hasPawns) misnamed();
  const sides = file.metric === "wdl" && isUnequal ? 2 : 1;

  const arrangements = (hasPawns ? [0, 1, 2, 3] : [0]).flatMap((pawnFile) =>
    readArrangements(cursor, file.pieces, pawnFile).slice(0, sides),
  );
  checkPieces(arrangements, file.pieces);
  cursor.align(2);

  const outlines = arrangements.map((arrangement) => {
    const layout = new Layout(arrangement);
    const flags = cursor.read(1);
    return {
      flags,
      layout,
      packing: flags & ALL_ALIKE ? cursor.read(1) : readPacking(cursor, layout.size),
    };
  });
  const dictionaries = outlines.map(({ flags }) =>
    file.metric === "dtz" && flags & HAS_DICTIONARIES ? readDictionaries(cursor, flags) : undefined,
  );
  cursor.align(2);

  const values = findValues(
    cursor,
    outlines.map(({ packing }) => packing),
    file,
    cache,
  );
  if (cursor.offset > file.size - CHECKSUM_BYTES) throw new Error("it is cut short or damaged");
  const sections = outlines.map(({ flags, layout }, index) => ({
    flags,
    layout,
    values: values[index],
    dictionaries: dictionaries[index],
  }));
  return { pieces: arrangements[0].pieces, sides, sections };
}

function misnamed(): never {
  throw new Error("it is damaged, or is for other pieces than its name says");
}

/** Each byte holds four bits for White to move, below four for Black. */
function readArrangements(cursor: Cursor, named: Piece[], file: number): Arrangement[] {
  const sidesWithPawns = new Set(named.filter(isPawn)).size;
  const digits = cursor.readList(Math.max(1, sidesWithPawns), 1);
  const pieces = cursor.readList(named.length, 1);
  return [0, 4].map((shift) => {
    const half = (byte: number) => (byte >> shift) & 15;
    // The format numbers its pieces as the board does.
    return { pieces: pieces.map(half), digits: digits.map(half), file };
  });
}

/** Every section must have the named pieces in the same colours, and the same side's pawns first. */
function checkPieces(arrangements: Arrangement[], named: Piece[]): void {
  const inventory = (pieces: Piece[]) => pieces.toSorted().join();
  const stored = arrangements[0].pieces;
  const swapped = named.map(swapColor);
  if (![named, swapped].map(inventory).includes(inventory(stored))) misnamed();
  for (const { pieces } of arrangements) {
    if (inventory(pieces) !== inventory(stored)) damaged();
    if (isPawn(stored[0]) && pieces[0] !== stored[0]) damaged();
  }
}

function readDictionaries(cursor: Cursor, flags: number): number[][] {
  const width = flags & WIDE_DICTIONARIES ? 2 : 1;
  cursor.align(width);
  return Array.from({ length: 4 }, () => cursor.readList(cursor.read(width), width));
}

/** A section whose values are all alike has that value in place of a packing, and takes no more room. */
function findValues(
  cursor: Cursor,
  packings: (Packing | number)[],
  file: TableFile,
  cache: PageCache,
): Values[] {
  const claim = (recordBytes: number, count: number) =>
    new Records(cache, file, cursor.skip(recordBytes * count), recordBytes, count);
  const packed = packings.filter((packing) => typeof packing !== "number");
  const landmarks = packed.map((packing) => claim(LANDMARK_BYTES, packing.landmarks));
  const counts = packed.map((packing) => claim(COUNT_BYTES, packing.counts));
  return packings.map((packing) => {
    if (typeof packing === "number") return { at: () => packing };
    cursor.align(ALIGNMENT);
    const index = packed.indexOf(packing);
    const blocks = claim(packing.blockBytes, packing.blocks);
    return new Blocks(packing, landmarks[index], counts[index], blocks);
  });
}

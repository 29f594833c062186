// Writes Syzygy tables for tests. Most of a table is zeros, so one of many gigabytes is a sparse file.
import { closeSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { parsePieceLetter } from "../../src/board/piece.js";
import { Layout } from "../../src/syzygy/layout.js";
import { isPawn } from "../../src/syzygy/material.js";

export const FLAGS = { blackToMove: 1, winsInPlies: 4, lossesInPlies: 8 };

const MAGIC = { rtbw: [0x71, 0xe8, 0x23, 0x5d], rtbz: [0xd7, 0x66, 0x0c, 0xa5] };
const BLOCK_BITS = 10;

// Every code is one byte. The first eight symbols are runs of 256, 128 … 2 of a section's usual value,
// so a block of zeros is all that value. Each later symbol is a single value.
const RUN_SYMBOLS = 8;

const littleEndian = (value, width) =>
  Array.from({ length: width }, (_, byte) => Math.floor(value / 256 ** byte) % 256);
const roundUp = (value, multiple) => Math.ceil(value / multiple) * multiple;

export class TableWriter {
  /**
   * `order` has the pieces as the table lists them, such as "RKk". `usual` is the value that is stored
   * wherever `set` has put no other. `dictionaries` are for wins, losses, cursed wins and blessed losses.
   */
  constructor(name, { order, digits, usual, flags = 0, dictionaries, valuesPerBlock = 65536 }) {
    const [white, black, suffix] = name.split(/v|\./);
    const pieces = [...order].map(parsePieceLetter);
    const sidesWithPawns = new Set(pieces.filter(isPawn)).size;
    Object.assign(this, { name, suffix, pieces, flags, dictionaries, valuesPerBlock });
    this.digits = digits ?? (sidesWithPawns === 2 ? [0, 1] : [0]);
    this.isSymmetric = white === black;
    this.sides = suffix === "rtbw" && !this.isSymmetric ? 2 : 1;
    this.files = sidesWithPawns > 0 ? [0, 1, 2, 3] : [0];
    this.sections = this.files.flatMap((file) =>
      Array.from({ length: this.sides }, (_, side) => ({
        layout: new Layout({ pieces, digits: this.digits, file }),
        usual: Array.isArray(usual) ? usual[side] : usual,
        values: new Map(),
      })),
    );
  }

  /** `white` is the colour that has the table's White pieces. */
  locate(position, white) {
    const leader = this.pieces[0] ^ (white << 3);
    const edges = [...position.squares.keys()]
      .filter((square) => position.squares[square] === leader)
      .map((square) => Math.min(square & 7, 7 - (square & 7)));
    const file = this.files.length > 1 ? Math.min(...edges) : 0;
    const section = this.sections[file * this.sides + ((position.turn ^ white) % this.sides)];
    return { section, index: section.layout.indexOf(position, white) };
  }

  set(position, white, value) {
    const { section, index } = this.locate(position, white);
    section.values.set(index, value);
  }

  /** Returns the file's path. */
  write(folder) {
    const path = join(folder, this.name);
    const file = openSync(path, "w");
    let offset = 0;
    const append = (bytes) => {
      offset += writeSync(file, bytes, 0, bytes.length, offset);
    };
    const packed = this.sections.filter(({ values }) => values.size > 0);
    append(Uint8Array.from(this.header()));
    for (const section of packed) append(this.landmarks(section));
    for (const section of packed) append(this.counts(section));
    for (const section of packed) {
      const start = roundUp(offset, 64);
      for (const [block, codes] of this.blocks(section)) {
        offset = start + block * 2 ** BLOCK_BITS;
        append(Uint8Array.from(codes));
      }
      offset = start + this.blockCount(section) * 2 ** BLOCK_BITS;
    }
    ftruncateSync(file, roundUp(offset, 64) + 16);
    closeSync(file);
    return path;
  }

  header() {
    const { pieces, files, dictionaries } = this;
    const fileFlags =
      (pieces.length << 4) | (files.length > 1 ? 2 : 0) | (this.isSymmetric ? 0 : 1);
    const bytes = [...MAGIC[this.suffix], fileFlags];
    const append = (...more) =>
      bytes.push(...more, ...((bytes.length + more.length) % 2 ? [0] : []));
    append(...files.flatMap(() => [...this.digits, ...pieces].map((half) => half * 0x11)));

    const width = dictionaries?.flat().some((value) => value > 255) ? 2 : 1;
    const flags = this.flags | (dictionaries ? 2 : 0) | (width === 2 ? 16 : 0);
    for (const section of this.sections) {
      if (section.values.size === 0) append(flags | 128, section.usual);
      else append(flags, ...this.packing(section));
    }
    const entries = dictionaries?.flatMap((list) => [list.length, ...list]) ?? [];
    append(...files.flatMap(() => entries.flatMap((entry) => littleEndian(entry, width))));
    return bytes;
  }

  packing(section) {
    const pair = (left, right) => littleEndian(left + right * 4096, 3);
    const symbols = Array.from({ length: 256 }, (_, symbol) => {
      if (symbol >= RUN_SYMBOLS) return pair(symbol - RUN_SYMBOLS, 0xfff);
      const half = symbol + 1 + (symbol === RUN_SYMBOLS - 1 ? section.usual : 0);
      return pair(half, half);
    });
    const sizes = [BLOCK_BITS, Math.log2(this.span), this.spareCounts];
    const code = [8, 8, 0, 0, ...littleEndian(symbols.length, 2)];
    return [...sizes, ...littleEndian(this.blockCount(section), 4), ...code, ...symbols.flat()];
  }

  spareCounts = 16;

  get span() {
    return this.valuesPerBlock * this.spareCounts;
  }

  blockCount({ layout }) {
    return Math.ceil(layout.size / this.valuesPerBlock);
  }

  landmarks({ layout }) {
    const bytes = Buffer.alloc(Math.ceil(layout.size / this.span) * 6);
    for (let landmark = 0; landmark < bytes.length / 6; landmark++) {
      bytes.writeUInt32LE(((landmark + 0.5) * this.span) / this.valuesPerBlock, landmark * 6);
    }
    return bytes;
  }

  counts(section) {
    const count = Uint8Array.from(littleEndian(this.valuesPerBlock - 1, 2));
    return Buffer.alloc((this.blockCount(section) + this.spareCounts) * 2, count);
  }

  /** The codes of each block that holds anything unusual. */
  blocks({ values, usual }) {
    const blocks = new Map();
    const fill = (block, end) => {
      while (block.length < end) {
        const bits = Math.min(Math.floor(Math.log2(end - block.length)), RUN_SYMBOLS);
        block.codes.push(bits === 0 ? RUN_SYMBOLS + usual : RUN_SYMBOLS - bits);
        block.length += 2 ** bits;
      }
    };
    for (const [index, value] of [...values].sort(([a], [b]) => a - b)) {
      const number = Math.floor(index / this.valuesPerBlock);
      const block = blocks.get(number) ?? { codes: [], length: 0 };
      fill(block, index % this.valuesPerBlock);
      block.codes.push(RUN_SYMBOLS + value);
      block.length++;
      blocks.set(number, block);
    }
    for (const block of blocks.values()) fill(block, this.valuesPerBlock);
    return [...blocks].map(([number, { codes }]) => [number, codes]);
  }
}

/** A WDL table that gives every position one result for White to move, and one for Black. */
export function writeUniform(folder, ending, whiteWdl, blackWdl = 0 - whiteWdl) {
  const [white, black] = ending.split("v");
  const letters = [...white, ...black.toLowerCase()];
  const place = (letter) => (/p/i.test(letter) ? 0 : /k/i.test(letter) ? 1 : 2);
  const order = letters.sort((a, b) => place(a) - place(b)).join("");
  const usual = [whiteWdl + 2, blackWdl + 2];
  return new TableWriter(`${ending}.rtbw`, { order, usual }).write(folder);
}

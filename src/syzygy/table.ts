// One open table: what it stores for a position. `Prober` knows when that is the truth.
import { FILE_A, FILE_H, HIGH } from "../board/bits.js";
import { SIDE } from "../board/board.js";
import { BLACK, type Color, colorOf, PAWN, type Piece, WHITE } from "../board/piece.js";
import type { Position } from "../board/position.js";
import {
  BLACK_TO_MOVE,
  LOSSES_IN_PLIES,
  readHeader,
  type Section,
  WINS_IN_PLIES,
} from "./header.js";
import { isPawn, type Material, materialOfPieces, swapSides } from "./material.js";
import { BLESSED_LOSS, CURSED_WIN, LOSS, toDtz, type Wdl, WIN } from "./outcome.js";
import { damaged, type PageCache } from "./pages.js";
import type { TableFile } from "./source.js";

/** A DTZ table holds only one side's turn. This answer, which no decided game has, means the other's. */
export const OTHER_TURN = 0;

const DICTIONARY_ORDER = [WIN, LOSS, CURSED_WIN, BLESSED_LOSS];

/** Its methods throw if they meet damage. */
export class Table {
  private readonly material: Material;
  /** With equal sides, Black's turn is stored as White's in the mirror. */
  private readonly isSymmetric: boolean;
  private readonly leader: Piece;
  private readonly sides: number;
  private readonly sections: Section[];

  constructor(file: TableFile, cache: PageCache) {
    const { pieces, sides, sections } = readHeader(file, cache);
    this.material = materialOfPieces(pieces);
    this.isSymmetric = this.material === swapSides(this.material);
    this.leader = pieces[0];
    this.sides = sides;
    this.sections = sections;
  }

  wdl(position: Position, material: Material): Wdl {
    const white = this.whiteIn(position, material);
    const { layout, values } =
      this.sections[this.firstSection(position, white) + (position.turn ^ white)];
    const wdl = values.at(layout.indexOf(position, white)) + LOSS;
    return wdl <= WIN ? (wdl as Wdl) : damaged();
  }

  /** For a position that is known to have the result `wdl`, which is not a draw. */
  dtz(position: Position, material: Material, wdl: Wdl): number {
    const white = this.whiteIn(position, material);
    const { flags, layout, values, dictionaries } =
      this.sections[this.firstSection(position, white)];
    if (!this.isSymmetric && (flags & BLACK_TO_MOVE) !== (position.turn ^ white)) return OTHER_TURN;
    let value = values.at(layout.indexOf(position, white));
    if (dictionaries) value = dictionaries[DICTIONARY_ORDER.indexOf(wdl)][value] ?? damaged();
    // Where a ply more or less cannot change the result, whole moves compress better.
    const isInPlies =
      (wdl === WIN && flags & WINS_IN_PLIES) || (wdl === LOSS && flags & LOSSES_IN_PLIES);
    return toDtz(wdl, (isInPlies ? value : value * 2) + 1);
  }

  /** The colour that has the table's White pieces. */
  private whiteIn({ turn }: Position, material: Material): Color {
    if (this.isSymmetric) return turn;
    return material === this.material ? WHITE : BLACK;
  }

  /** The first of the sections for the anchor's pawn that is nearest to an edge. */
  private firstSection({ sets }: Position, white: Color): number {
    if (!isPawn(this.leader)) return 0;
    const side = SIDE + (colorOf(this.leader) ^ white);
    const pawns = (sets[PAWN] & sets[side]) | (sets[HIGH + PAWN] & sets[HIGH + side]);
    let file = 0;
    while ((pawns & ((FILE_A << file) | (FILE_H >>> file))) === 0) file++;
    return file * this.sides;
  }
}

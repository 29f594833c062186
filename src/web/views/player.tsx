// The strip above or below the board: a player's name, lead in material, pieces in hand and clock.
import { Chess } from "../../library/chess.js";
import { type Color, opposite, ROLES, type Role } from "../../library/pieces.js";
import type { Placement } from "../../library/placement.js";
import { desk } from "../app/desk.js";
import { playable, shownPosition } from "../app/moving.js";
import { nameOf, PieceImage } from "../board/piece.js";
import { commandOf } from "../study/comments.js";
import { TAG_OF_COLOR, tagOf } from "../study/label.js";
import { Button } from "./controls.js";

const POINTS: Record<Role, number> = { pawn: 1, knight: 3, bishop: 3, rook: 5, queen: 9, king: 0 };

const materialOf = (position: Placement, color: Color) =>
  ROLES.reduce((sum, role) => sum + POINTS[role] * position.count({ color, role }), 0);

interface PlayerProps {
  color: Color;
  selected: string | undefined;
  onSelect: (role: Role) => void;
}

export function Player({ color, selected, onSelect }: PlayerProps) {
  const { node, game } = desk.editor;
  const position = shownPosition.value;
  const seat = TAG_OF_COLOR[color];
  const lead = materialOf(position, color) - materialOf(position, opposite(color));
  const ownMove = desk.editor.position.turn === color ? node.parent : node;
  const clock = ownMove && commandOf(ownMove, "clk")?.replace(/^0+:/, "");
  const pockets = (position instanceof Chess ? position.toSetup() : position).pockets;
  const isToPlay = playable.value?.turn === color;
  return (
    <div class={`player ${position.turn === color ? "to-move" : ""}`}>
      <i class={`disc ${color}`} />
      <b>{tagOf(game.headers, seat) || seat}</b>
      <span>{tagOf(game.headers, `${seat}Elo`)}</span>
      {!pockets && lead > 0 && <span title="Lead in material">+{lead}</span>}
      {ROLES.map((role) => {
        const count = pockets?.filter(
          (piece) => piece.color === color && piece.role === role,
        ).length;
        if (!count) return null;
        return (
          <Button
            class="in-hand"
            label={`${nameOf({ color, role })} in hand`}
            disabled={!isToPlay}
            isPressed={isToPlay && selected === role}
            onClick={() => onSelect(role)}
          >
            <PieceImage piece={{ color, role }} />
            {count}
          </Button>
        );
      })}
      {clock && <time>{clock}</time>}
    </div>
  );
}

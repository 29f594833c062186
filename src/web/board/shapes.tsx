import type { Color } from "../../library/pieces.js";
import type { Shape } from "../study/shapes.js";
import { distance, pointOf } from "./geometry.js";

export function Shapes({ shapes, orientation }: { shapes: Shape[]; orientation: Color }) {
  return (
    <svg class="shapes" viewBox="-0.5 -0.5 8 8" aria-hidden="true">
      {shapes.map(({ from, to, pen }) => {
        const [start, end] = [pointOf(from, orientation), pointOf(to, orientation)];
        if (from === to)
          return <circle class={pen} data-circle={to} cx={end.x} cy={end.y} r={0.45} />;
        const degrees = (Math.atan2(end.y - start.y, end.x - start.x) * 180) / Math.PI;
        return (
          <path
            class={pen}
            data-arrow={from + to}
            d={arrowOutline(distance(start, end), pen === "runner-up" ? 0.06 : 0.09)}
            transform={`translate(${start.x} ${start.y}) rotate(${degrees})`}
          />
        );
      })}
    </svg>
  );
}

/** An arrow that points right from the origin, and starts clear of the piece's middle. */
function arrowOutline(length: number, halfWidth: number): string {
  const tip = length - 0.05;
  const neck = tip - halfWidth * 4.5;
  const barb = halfWidth * 3;
  return `M0.25 ${halfWidth}H${neck}V${barb}L${tip} 0L${neck} ${-barb}V${-halfWidth}H0.25Z`;
}

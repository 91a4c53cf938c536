import type { JSX } from "preact";

interface Props {
  label: string;
  /** The size, in pixels, of the pane that it resizes. */
  size: number;
  /** The axis along which it moves, and the direction in which the pane grows. */
  axis: "x" | "y";
  sign: 1 | -1;
  least: number;
  most: number;
  onResize(size: number): void;
}

const STEP_OF_KEY: Record<string, number> = { ArrowLeft: -24, ArrowUp: -24, ArrowRight: 24, ArrowDown: 24 };

export function Splitter({ label, size, axis, sign, least, most, onResize }: Props): JSX.Element {
  const resize = (by: number): void => onResize(Math.round(Math.max(least, Math.min(most, size + sign * by))));
  const drag = (down: PointerEvent): void => {
    const element = down.currentTarget as HTMLElement;
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (move) => resize(axis === "x" ? move.clientX - down.clientX : move.clientY - down.clientY);
    element.onlostpointercapture = () => (element.onpointermove = null);
    down.preventDefault();
  };
  return (
    <hr
      class={`splitter ${axis}`}
      tabIndex={0}
      aria-label={label}
      aria-orientation={axis === "x" ? "vertical" : "horizontal"}
      aria-valuenow={size}
      aria-valuemin={least}
      aria-valuemax={most}
      onPointerDown={drag}
      onKeyDown={({ key }) => key in STEP_OF_KEY && resize(STEP_OF_KEY[key] ?? 0)}
    />
  );
}

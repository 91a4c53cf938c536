import type { JSX } from "preact";

interface Props {
  /** In the plural. */
  readonly noun: string;
  readonly from: number;
  readonly count: number;
  readonly size: number;
  onTurn(from: number): void;
}

/** Moves a window of `count` things over `size` of them. */
export function Pager({ noun, from, count, size, onTurn }: Props): JSX.Element | null {
  if (from === 0 && size <= count) return null;
  const [first, last, all] = [from + 1, Math.min(size, from + count), size].map((each) => each.toLocaleString("en"));
  return (
    <span class="pager">
      <button
        type="button"
        class="link"
        aria-label={`Previous ${noun}`}
        disabled={from === 0}
        onClick={() => onTurn(Math.max(0, from - count))}
      >
        ‹
      </button>
      {first}–{last} of {all}
      <button
        type="button"
        class="link"
        aria-label={`Next ${noun}`}
        disabled={from + count >= size}
        onClick={() => onTurn(from + count)}
      >
        ›
      </button>
    </span>
  );
}

import type { JSX } from "preact";

interface Props {
  /** What its pane holds, to tell the buttons apart. */
  readonly of: string;
  readonly pressed: boolean;
  /** Why it cannot be released, if it cannot. */
  readonly locked?: string | undefined;
  onClick(): void;
}

export function HexButton({ of, pressed, locked, onClick }: Props): JSX.Element {
  return (
    <button
      type="button"
      class="link hex-button"
      aria-label={`Hex ${of}`}
      aria-pressed={pressed}
      title={locked ?? "Show the bytes in hexadecimal"}
      disabled={locked !== undefined}
      onClick={onClick}
    >
      Hex
    </button>
  );
}

import type { JSX } from "preact";

/** A small field that acts on Enter. `go` returns a complaint if it cannot take the text. */
export function Jump({ label, go }: { label: string; go(text: string): string | undefined }): JSX.Element {
  const onKeyDown = ({ key, currentTarget: field }: KeyboardEvent & { currentTarget: HTMLInputElement }): void => {
    if (key === "Escape" && !field.closest("dialog")) field.blur();
    if (key !== "Enter") return;
    field.setCustomValidity(go(field.value) ?? "");
    if (field.reportValidity()) field.select();
  };
  return (
    <input
      class="jump"
      aria-label={label}
      placeholder={label}
      autocomplete="off"
      enterkeyhint="go"
      onKeyDown={onKeyDown}
      onBlur={(event) => event.currentTarget.setCustomValidity("")}
      onInput={(event) => event.currentTarget.setCustomValidity("")}
    />
  );
}

/** Reads a count, as in "1200", "1,200" or "1e9". */
export function parseCount(text: string): number | undefined {
  const plain = text.replace(/[\s,_]/g, "");
  return /^\d+(e\d+)?$/i.test(plain) && Number.isSafeInteger(Number(plain)) ? Number(plain) : undefined;
}

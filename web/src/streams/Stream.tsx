// Shows the bytes of stdout or stderr, as text or in hex. It knows nothing of the run that they come from.
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Excerpt } from "windrose-lang";
import { tailOf } from "../run/excerpt.js";
import { cssOf, PLAIN } from "./colours.js";
import { hexPieces } from "./hex.js";
import { offsetAfterKey, type Piece, spansOf, textPieces, type Unit } from "./pieces.js";
import "./stream.css";

/** An output of no more pieces than this is drawn whole, so that a screen reader has all of it. */
const FEW_PIECES = 3;

/** The unit of a drawn piece that was clicked, if any was. */
function unitAt(piece: Element, spans: readonly Unit[][], { clientX: x, clientY: y }: MouseEvent): Unit | undefined {
  const isHit = (part: Element | Range): boolean => {
    const { left, right, top, bottom } = part.getBoundingClientRect();
    return x >= left && x < right && y >= top - 2 && y <= bottom + 2;
  };
  const range = document.createRange();
  for (const [i, units] of spans.entries()) {
    const span = piece.children[i];
    if (!span?.firstChild || units[0]?.kind === "margin" || !isHit(span)) continue;
    if (units.length === 1) return units[0];
    let end = 0;
    for (const unit of units) {
      range.setStart(span.firstChild, end);
      end += unit.text.length;
      range.setEnd(span.firstChild, end);
      if (isHit(range)) return unit;
    }
  }
  return undefined;
}

function Span({ units, chosen }: { units: [Unit, ...Unit[]]; chosen: number | undefined }): JSX.Element {
  const { kind, label, offset, style = PLAIN } = units[0];
  const isStyled = kind === "text" && style !== PLAIN;
  return (
    <span
      class={`${isStyled ? "styled" : kind}${offset === chosen && kind !== "margin" ? " chosen" : ""}`}
      style={isStyled ? cssOf(style) : undefined}
      data-label={label}
    >
      {units.map(({ text }) => text).join("")}
    </span>
  );
}

/**
 * Until it comes near the view, a piece is a gap of a guessed height, with its text hidden. Only ASCII is left for the
 * browser's Find, because Select All lays out at once all that can be found. A piece stays drawn once it has been, so that a
 * selection in it holds.
 */
function PieceView({ piece, near, chosen }: { piece: Piece; near: boolean; chosen: number | undefined }): JSX.Element {
  const drawnAs = useRef("");
  if (near) drawnAs.current = piece.identity;
  const isDrawn = drawnAs.current === piece.identity;
  return useMemo(
    () => (
      <span class={isDrawn ? "piece drawn" : "piece"} style={{ "--lines": piece.lines }}>
        {isDrawn ? (
          spansOf(piece.units(), chosen).map((units, i) => <Span key={i} units={units} chosen={chosen} />)
        ) : (
          <div hidden={/^[ -~\n]*$/.test(piece.text) ? "until-found" : true}>{piece.text}</div>
        )}
      </span>
    ),
    [piece.identity, isDrawn, chosen],
  );
}

/** Keeps the end in view until the reader scrolls away from it, and gives the indexes of the pieces in or near the view. */
function useScrolling(box: RefObject<HTMLElement | null>, count: number): ReadonlySet<number> {
  const [near, setNear] = useState<ReadonlySet<number>>(new Set());
  const following = useRef(true);
  useLayoutEffect(() => {
    const root = box.current;
    if (count === 0) following.current = true;
    if (!root || count === 0) return undefined;
    const pieces = [...root.children];
    let top = root.scrollTop;
    const onScroll = (): void => {
      // Pieces change their height as they are drawn, so only a move upwards is taken to be the reader's.
      const isAtEnd = root.scrollTop + root.clientHeight > root.scrollHeight - 24;
      following.current = isAtEnd || (following.current && root.scrollTop >= top);
      top = root.scrollTop;
    };
    const sizes = new ResizeObserver(() => {
      if (following.current && !root.querySelector(".chosen")) root.scrollTop = root.scrollHeight;
      top = root.scrollTop;
    });
    const inView = new Set<number>();
    const view = new IntersectionObserver(
      (entries) => {
        for (const { target, isIntersecting } of entries)
          inView[isIntersecting ? "add" : "delete"](pieces.indexOf(target));
        setNear(new Set(inView));
      },
      { root, rootMargin: "100px" },
    );
    for (const element of [root, ...pieces]) sizes.observe(element);
    for (const piece of pieces) view.observe(piece);
    root.addEventListener("scroll", onScroll);
    return () => {
      sizes.disconnect();
      view.disconnect();
      root.removeEventListener("scroll", onScroll);
    };
  }, [count]);
  return near;
}

/** A browser leaves hidden text out of a copy, so a selection that takes in a piece not yet drawn is copied here. */
function copyWhole(root: HTMLElement | null, event: ClipboardEvent): void {
  const selection = getSelection();
  if (!root || !selection?.rangeCount) return;
  const range = selection.getRangeAt(0).cloneRange();
  if (![...root.querySelectorAll(".piece:not(.drawn)")].some((piece) => range.intersectsNode(piece))) return;
  if (!root.contains(range.startContainer)) range.setStart(root, 0);
  if (!root.contains(range.endContainer)) range.setEnd(root, root.childNodes.length);
  event.clipboardData?.setData("text/plain", range.toString());
  event.preventDefault();
}

interface ViewProps {
  readonly pieces: readonly Piece[];
  readonly class: string;
  readonly role: "log" | "group";
  readonly label: string;
  readonly busy: boolean;
  readonly tabIndex?: number;
  readonly onPick?: ((offset: number) => void) | undefined;
}

function View({ pieces, class: names, role, label, busy, tabIndex = 0, onPick }: ViewProps): JSX.Element {
  const box = useRef<HTMLPreElement>(null);
  const near = useScrolling(box, pieces.length);
  // What the keyboard has chosen is forgotten when the output changes, but not when the same output is sent again.
  const end = `${pieces.at(-1)?.from} ${pieces.at(-1)?.text}`;
  const [choice, setChoice] = useState<{ offset: number; end: string }>();
  const chosen = onPick && choice?.end === end ? choice.offset : undefined;
  const chosenPiece = chosen === undefined ? -1 : pieces.findLastIndex(({ from }) => from <= chosen);
  useLayoutEffect(() => {
    if (chosen !== undefined) box.current?.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
  }, [chosen]);
  useLayoutEffect(() => {
    const onCopy = (event: ClipboardEvent): void => copyWhole(box.current, event);
    document.addEventListener("copy", onCopy);
    return () => document.removeEventListener("copy", onCopy);
  }, []);

  const onClick = (event: MouseEvent): void => {
    const element = (event.target as Element).closest(".drawn");
    if (!onPick || !element || getSelection()?.isCollapsed === false) return;
    const index = [...(box.current?.children ?? [])].indexOf(element);
    const spans = spansOf(pieces[index]?.units() ?? [], index === chosenPiece ? chosen : undefined);
    const unit = unitAt(element, spans, event);
    if (unit) onPick(unit.offset);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!onPick || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    const offset = offsetAfterKey(pieces, chosen, event.key);
    if (offset === undefined && (chosen === undefined || !["Enter", "Escape"].includes(event.key))) return;
    event.preventDefault();
    setChoice(offset === undefined ? undefined : { offset, end });
    if (event.key === "Enter" && chosen !== undefined) onPick(chosen);
  };
  const unit = pieces[chosenPiece]?.units().find(({ offset, kind }) => offset === chosen && kind !== "margin");
  return (
    <>
      {/* biome-ignore lint/a11y: both of its roles take a name, and the keyboard has to be able to scroll it */}
      <pre
        ref={box}
        class={`stream ${names} ${onPick ? "askable" : ""} ${unit ? "choosing" : ""}`}
        role={role}
        aria-label={label}
        aria-busy={busy}
        aria-live={unit && "off"}
        translate={false}
        tabIndex={tabIndex}
        onClick={onClick}
        onKeyDown={onKeyDown}
        onBlur={() => setChoice(undefined)}
      >
        {pieces.map((piece, i) => (
          <PieceView
            key={i}
            piece={piece}
            near={near.has(i) || i === chosenPiece || i === pieces.length - 1 || pieces.length <= FEW_PIECES}
            chosen={i === chosenPiece ? chosen : undefined}
          />
        ))}
      </pre>
      {onPick && (
        <p class="stream-keys" aria-live="polite">
          {unit && <span class="unseen">{unit.label ?? unit.text}, </span>}
          {unit ? `Byte ${unit.offset}. Enter goes to its tick.` : "← and → choose a character."}
        </p>
      )}
    </>
  );
}

interface Props {
  readonly name: string;
  readonly excerpt: Excerpt | undefined;
  /** More is on its way, so a screen reader should wait. */
  readonly busy: boolean;
  readonly class?: string;
  readonly hex?: boolean;
  /** Called with a byte's offset in the stream, when it is clicked, or chosen with the arrow keys and Enter. */
  readonly onPick?: ((offset: number) => void) | undefined;
}

/** The log holds the stream's text and nothing else, so the hex view is an element of its own, shown in its place. */
export function Stream({ name, excerpt, busy, class: names = "", hex = false, onPick }: Props): JSX.Element {
  const text = useMemo(() => textPieces(tailOf(excerpt)), [excerpt]);
  const rows = useMemo(() => hex && hexPieces(tailOf(excerpt)), [excerpt, hex]);
  const log = rows ? { class: "covered", tabIndex: -1 } : { class: names, onPick };
  return (
    <>
      <View pieces={text} role="log" label={name} busy={busy} {...log} />
      {rows && <View pieces={rows} class="hex" role="group" label={`${name} in hex`} busy={busy} onPick={onPick} />}
    </>
  );
}

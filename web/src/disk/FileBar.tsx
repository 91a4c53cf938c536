// The line at the foot of the page that names the open file, says whether it is saved, and asks what has to be asked.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { downloadProgram, fileNameOf } from "../programs/files.js";
import type { Tab } from "../tab/tab.js";
import { keepFocus } from "../ui/commands.js";
import { notify } from "../ui/notices.js";
import type { OpenFile } from "./open-file.js";
import type { Part } from "./protocol.js";
import { statusOf, troubleOf } from "./words.js";
import "./file-bar.css";

/** Laying out a whole source could take seconds. */
const SHOWN_LINES = 200;
const SHOWN_CHARACTERS = 400;

function Button({ run, children, ...rest }: { run(): unknown } & JSX.IntrinsicElements["button"]): JSX.Element {
  return (
    <button type="button" onMouseDown={keepFocus} onClick={run} {...rest}>
      {children}
    </button>
  );
}

/** One side of a conflict, from just above the first line that differs, with the lines that the other lacks marked. */
function Version({ title, text, other }: { title: string; text: string; other: string }): JSX.Element {
  const [lines, others] = [text.split("\n"), other.split("\n")];
  const differs = (line: string, i: number): boolean => line !== others[i] && line !== others.at(i - lines.length);
  const from = Math.max(0, Math.min(lines.length, others.length, firstDifference(lines, others)) - 2);
  const shown = lines.slice(from, from + SHOWN_LINES).map((line, i) => {
    const Line = differs(line, from + i) ? "mark" : "span";
    return <Line key={from + i}>{`${line.slice(0, SHOWN_CHARACTERS)}\n`}</Line>;
  });
  return (
    <section aria-label={title}>
      <p class="muted">{from > 0 ? `${title}, from line ${from + 1}` : title}</p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <pre tabIndex={0} translate={false}>
        {shown}
      </pre>
    </section>
  );
}

function firstDifference(lines: readonly string[], others: readonly string[]): number {
  const index = lines.findIndex((line, i) => line !== others[i]);
  return index < 0 ? lines.length : index;
}

function Trouble({ file, part }: { file: OpenFile; part: Part }): JSX.Element {
  const compares = useSignal(false);
  const { state, disk } = file.texts[part];
  const [inPage, onDisk] = [file.doc.program.value[part], disk.value.text ?? ""];
  const choose = (side: "page" | "disk") => async (): Promise<void> => {
    const copy = file.choose(part, side);
    await copy?.save();
    if (copy?.status.peek() === "saved")
      notify(`The other version is in My programs, as ${fileNameOf(copy.program.peek())}.`);
  };
  return (
    <div class="trouble">
      <p role="alert">{troubleOf(file, part, location.port)}</p>
      <div class="row">
        {state.value === "conflict" ? (
          <>
            <Button aria-pressed={compares.value} run={() => (compares.value = !compares.value)}>
              Compare
            </Button>
            <Button run={choose("page")}>Keep the page's</Button>
            <Button run={choose("disk")}>Take the disk's</Button>
          </>
        ) : state.value === "deleted" ? (
          <>
            <Button run={choose("page")}>Write it again</Button>
            <Button run={choose("disk")}>Move to My programs</Button>
          </>
        ) : (
          file.texts.source.isDirty.value && (
            <Button run={() => downloadProgram(file.doc.program.peek())}>Download</Button>
          )
        )}
      </div>
      {state.value === "conflict" && compares.value && (
        <div class="sides">
          <Version title="In the page" text={inPage} other={onDisk} />
          <Version title="On disk" text={onDisk} other={inPage} />
        </div>
      )}
    </div>
  );
}

export function FileBar({ file, tab }: { file: OpenFile; tab: Tab }): JSX.Element {
  const { folder, fileNames } = file.about;
  const isOpen = tab.opened.value.doc === file.doc;
  const part = file.troubled.value;
  return (
    <section aria-label="File" class={isOpen ? "file-bar editing" : "file-bar"}>
      {part && <Trouble file={file} part={part} />}
      <div class="file-line">
        {isOpen ? (
          <strong translate={false}>{fileNames.source}</strong>
        ) : (
          <Button class="link" run={() => tab.open(file.doc)}>
            ‹ Back to {fileNames.source}
          </Button>
        )}
        {/* It changes at every key, which a screen reader should not read out. A trouble has its own alert. */}
        <span role="status" aria-live="off" aria-label="File status">
          {isOpen ? statusOf(file) : "the program above is not that file"}
        </span>
        <span class="folder" title={folder} translate={false}>
          {folder}
        </span>
      </div>
    </section>
  );
}

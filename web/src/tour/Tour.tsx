import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Editor } from "../editor/editor.js";
import { progress } from "../storage/progress.js";
import type { Tab } from "../tab/tab.js";
import { openDialog } from "../ui/dialogs.js";
import { Prose } from "../ui/Prose.js";
import { Course } from "./course.js";
import { LESSONS } from "./lessons.js";
import "./tour.css";

function Buttons({ course, editor }: { course: Course; editor: Editor }): JSX.Element {
  const index = course.index.value;
  const finish = async (): Promise<void> => {
    await course.leave();
    openDialog("examples");
  };
  const next = index + 1 < LESSONS.length ? { name: "Next lesson", run: () => course.go(index + 1) } : undefined;
  // One button that changes its job keeps the keyboard's focus.
  const main = course.away.value
    ? { name: "Back to the lesson", run: () => course.go(index) }
    : course.verdict.value?.passed
      ? (next ?? { name: "On to the examples", run: finish })
      : { name: "Check", run: () => editor.afterKeys(() => course.check()) };
  return (
    <>
      <button type="button" class="quiet start-over" aria-label="Start over" onClick={() => course.go(index, true)}>
        <span>Start over</span>
      </button>
      <button type="button" class="primary" onClick={main.run}>
        {main.name}
      </button>
    </>
  );
}

export function Tour({ tab, editor }: { tab: Tab; editor: Editor }): JSX.Element {
  const [course] = useState(() => new Course(tab));
  const hinted = useSignal<string | undefined>(undefined);
  const panel = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    panel.current?.focus();
    return course.begin();
  }, [course]);

  const { id, idea, task, hint, showsCell } = course.lesson.value;
  const verdict = course.verdict.value;
  return (
    <section ref={panel} class={showsCell ? "card tour shows-cell" : "card tour"} aria-label="Tour" tabIndex={-1}>
      <select
        aria-label="Lesson"
        value={course.index.value}
        onChange={(event) => course.go(event.currentTarget.selectedIndex)}
      >
        {LESSONS.map((each, i) => (
          <option key={each.id} value={i}>
            {i + 1} of {LESSONS.length}: {each.title}
            {progress.current.value.passed.includes(each.id) && " · done"}
          </option>
        ))}
      </select>
      <div class="tour-text" aria-live="polite">
        <p class={hinted.value === id ? "" : "idea"}>
          <Prose text={hinted.value === id ? hint : idea} />
        </p>
        <p class="task">
          <Prose text={task} />
        </p>
      </div>
      <output aria-label="Lesson status" class={verdict?.passed ? "passed" : ""}>
        {verdict && <Prose text={verdict.text} />}
      </output>
      <div class="tour-buttons">
        <button
          type="button"
          class="quiet hint"
          aria-pressed={hinted.value === id}
          onClick={() => (hinted.value = hinted.value === id ? undefined : id)}
        >
          Hint
        </button>
        <Buttons course={course} editor={editor} />
      </div>
      <button type="button" class="quiet leave" aria-label="Leave the tour" onClick={() => course.leave()}>
        ×
      </button>
    </section>
  );
}

// The visitor's way through the lessons. A lesson opens as an example does, so its first edit makes a new saved program.
import { computed, effect, signal, untracked } from "@preact/signals";
import { newClient } from "../engine/browser.js";
import { NO_SETTINGS, type Program } from "../program/program.js";
import { addProgress, progress } from "../storage/progress.js";
import type { Tab } from "../tab/tab.js";
import { messageOf } from "../ui/notices.js";
import { faultOf } from "./judge.js";
import { LANGUAGE, LESSONS, type Lesson } from "./lessons.js";
import { closeTour, place } from "./place.js";

/** The step limit does not bound a program that squares a number again and again. */
const CHECK_MILLISECONDS = 10_000;

export class Course {
  readonly index = computed(() =>
    Math.max(
      0,
      LESSONS.findIndex(({ id }) => id === place.current.value.lesson),
    ),
  );
  readonly lesson = computed(() => LESSONS[this.index.value] as Lesson);
  /** The visitor has opened something other than the lesson. */
  readonly away = computed(() => this.#openLesson.value !== this.lesson.value.id);
  readonly #checked = signal<{ readonly program: Program; readonly fault: string | undefined } | undefined>(undefined);
  /** It is shown only for as long as the source that was checked is. */
  readonly verdict = computed(() => {
    const checked = this.#checked.value;
    if (!checked || checked.program.source !== this.tab.opened.value.doc.program.value.source) return undefined;
    return { passed: !checked.fault, text: checked.fault ? `Not yet. ${checked.fault}` : "Passed." };
  });
  /** The id of the lesson whose document is open, if any is. */
  readonly #openLesson = computed(() => {
    const id = this.tab.opened.value.doc.id.value;
    return Object.entries(place.current.value.documents).find(([, doc]) => doc === id)?.[0];
  });
  readonly #engine = newClient("lesson");
  #checks = Promise.resolve();

  constructor(private readonly tab: Tab) {}

  /** Opens the first lesson that is still to do, unless the page has only been reloaded. Returns a function that stops. */
  begin(): () => void {
    const { passed } = progress.current.peek();
    if (place.current.peek().lesson === "")
      void this.go(
        Math.max(
          0,
          LESSONS.findIndex(({ id }) => !passed.includes(id)),
        ),
      );
    const stops = [
      // Back and Forward go from lesson to lesson.
      this.#openLesson.subscribe((lesson) => lesson && place.update(() => ({ lesson }))),
      effect(() => {
        const [lesson, { doc }] = [this.#openLesson.value, this.tab.opened.value];
        if (lesson && doc.isOwn.value) untracked(() => addProgress({ attempts: { [lesson]: doc.id.value } }));
      }),
      computed(() => this.tab.opened.value.run.phase.value === "ended").subscribe((ended) => ended && this.check()),
    ];
    return () => {
      for (const stop of stops) stop();
      this.#engine.end();
    };
  }

  /** Opens a lesson: the visitor's attempt at it if there is one, unless `afresh`. */
  async go(index: number, afresh = false): Promise<void> {
    const { workspace } = this.tab;
    const { id, starter, runs } = LESSONS[index] as Lesson;
    const attempt = workspace.programs.peek().find((each) => each.id === progress.current.peek().attempts[id]);
    const program = { name: `lesson-${index + 1}`, language: LANGUAGE, source: starter, stdin: runs[0].stdin ?? "" };
    const found = attempt && !afresh ? await workspace.find({ program: attempt.id }) : undefined;
    const doc = found ?? workspace.visit({ ...NO_SETTINGS, ...program }, "example");
    this.#checked.value = undefined;
    void this.tab.open(doc);
    place.update(({ documents }) => ({ lesson: id, documents: { ...documents, [id]: doc.id.peek() } }));
  }

  /** Checks the open program, after any check that is under way. */
  check(): void {
    this.#checks = this.#checks.then(async () => {
      if (this.away.peek()) return;
      const [lesson, program] = [this.lesson.peek(), this.tab.opened.peek().doc.program.peek()];
      const timer = setTimeout(() => this.#engine.end(new Error("it takes too long")), CHECK_MILLISECONDS);
      const fault = await faultOf(lesson, program.source, this.#engine).catch(
        (error) => `It could not be checked: ${messageOf(error)}.`,
      );
      clearTimeout(timer);
      if (!fault) addProgress({ passed: [lesson.id] });
      if (lesson === this.lesson.peek()) this.#checked.value = { program, fault };
    });
  }

  /** Closes the tour, and returns to what was open before it. */
  async leave(): Promise<void> {
    const [away, { before }] = [this.away.peek(), place.current.peek()];
    closeTour();
    if (!away) await this.tab.openSaved(before);
  }
}

// The visitor's way through the lessons. A lesson opens as an example does, so its first edit makes a new saved program.
import { computed, signal } from "@preact/signals";
import type { Editor } from "../editor/editor.js";
import { NO_SETTINGS } from "../program/program.js";
import { savedPrograms } from "../storage/shelf.js";
import { messageOf } from "../ui/notices.js";
import { Connection } from "../worker/connection.js";
import { editor, open, saved, snapshot, standing } from "../workspace/workspace.js";
import { faultOf } from "./judge.js";
import { LANGUAGE, LESSONS, type Lesson } from "./lessons.js";
import { progress, record, touring } from "./progress.js";

/** The step limit does not bound a program that squares a number again and again. */
const PATIENCE = 10_000;

export class Course {
  readonly index = signal(0);
  readonly lesson = computed(() => LESSONS[this.index.value] as Lesson);
  readonly verdict = signal<{ readonly passed: boolean; readonly text: string } | undefined>(undefined);
  /** The visitor has opened something other than the lesson. */
  readonly away = computed(() => editor.value !== this.#editor.value);
  readonly #editor = signal<Editor | undefined>(undefined);
  readonly #before = { program: snapshot(), standing: standing.peek(), id: saved.peek()?.id };
  #connection: Connection | undefined;
  #checks = 0;

  /** Opens the first lesson that is still to do. */
  begin(): void {
    const { passed } = progress.peek();
    this.go(
      Math.max(
        0,
        LESSONS.findIndex(({ id }) => !passed.includes(id)),
      ),
    );
  }

  /** Opens a lesson: the visitor's attempt at it if there is one, unless `afresh`. */
  go(index: number, afresh = false): void {
    this.index.value = index;
    const { id, starter, runs } = this.lesson.peek();
    const attempt = savedPrograms().find((each) => each.id === progress.peek().attempts[id]);
    const program = { name: `lesson-${index + 1}`, language: LANGUAGE, source: starter, stdin: runs[0].stdin ?? "" };
    if (attempt && !afresh) open(attempt, "saved", attempt);
    else open({ ...NO_SETTINGS, ...program }, "example");
    this.#editor.value = editor.peek();
    this.forgetVerdict();
  }

  forgetVerdict(): void {
    this.#checks++;
    this.verdict.value = undefined;
  }

  noteAttempt(id: string): void {
    if (editor.peek() !== this.#editor.peek()) return;
    const { attempts } = progress.peek();
    const lesson = this.lesson.peek().id;
    if (attempts[lesson] !== id) record({ attempts: { ...attempts, [lesson]: id } });
  }

  async check(): Promise<void> {
    await editor.peek()?.settled();
    if (this.away.peek()) return;
    const [check, lesson] = [++this.#checks, this.lesson.peek()];
    this.#connection ??= new Connection();
    const connection = this.#connection;
    const timer = setTimeout(() => connection.end(new Error("it takes too long")), PATIENCE);
    const fault = await faultOf(lesson, snapshot().source, (...args) => connection.call("trial", ...args)).catch(
      (error) => {
        connection.end();
        if (this.#connection === connection) this.#connection = undefined;
        return `It could not be checked: ${messageOf(error)}.`;
      },
    );
    clearTimeout(timer);
    if (check !== this.#checks) return;
    if (!fault) record({ passed: [...new Set([...progress.peek().passed, lesson.id])] });
    this.verdict.value = { passed: !fault, text: fault ? `Not yet. ${fault}` : "Passed." };
  }

  /** Closes the tour, and returns to what was open before it. */
  leave(): void {
    const { program, standing: as, id } = this.#before;
    const own = savedPrograms().find((each) => each.id === id);
    if (!this.away.peek() && (own || as !== "saved")) open(as === "saved" && own ? own : program, as, own);
    this.#connection?.end();
    touring.value = false;
  }
}

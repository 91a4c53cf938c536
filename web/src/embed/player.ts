// Plays a link's run. Controls only set the goal; one loop moves the worker towards it, so none of them ever waits.
import { signal } from "@preact/signals";
import type { Area, Language } from "windrose-lang";
import { type Link, readLink, writeLink } from "../links/link.js";
import { stage } from "../stage/staging.js";
import { Still } from "../stage/still.js";
import { messageOf } from "../ui/notices.js";
import { Connection } from "../worker/connection.js";
import type { Scene } from "../worker/performer.js";

export class Player {
  readonly scene = signal<Scene | undefined>(undefined);
  readonly playing = signal(false);
  /** Ticks a second. */
  readonly speed = signal(12);
  readonly failure = signal("");
  /** The fragment that opens the playground on what is shown. */
  readonly fragment = signal(location.hash);
  #area: Area = { x: 0, y: 0, width: 0, height: 0 };
  #goal: number;
  #stale = false;
  #driving = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  private constructor(
    readonly still: Still,
    private link: Link,
    private readonly languages: readonly Language[],
    /** Undefined once it has failed or been ended; the next move stages the link in a new one. */
    private connection: Connection | undefined,
  ) {
    this.#goal = link.tick ?? 0;
  }

  static async open(fragment: string): Promise<Player> {
    const connection = new Connection();
    const languages = await connection.call("languages");
    const link = await readLink(fragment, languages);
    const language = languages.find(({ id }) => id === link?.language);
    if (!link || !language) throw new Error("it holds no program");
    const options = { language: language.id, dialect: link.dialect || undefined };
    const still = new Still(link.source, language, await connection.call("analyse", link.source, options));
    return new Player(still, { ...link, seed: await stage(connection, link) }, languages, connection);
  }

  /** The cells whose changes are wanted. */
  watch(area: Area): void {
    if (`${Object.values(area)}` === `${Object.values(this.#area)}`) return;
    this.#area = area;
    // The alert itself resizes the view, which must not try again for ever.
    if (!this.failure.peek()) this.#goTo(this.#goal);
  }

  step(by: number): void {
    this.pause();
    this.#goTo(Math.max(0, this.#goal + by));
  }

  restart(): void {
    this.pause();
    this.#goTo(0);
  }

  play(): void {
    this.playing.value = true;
    this.#goTo(this.scene.peek()?.ending ? 0 : this.#goal + 1);
  }

  pause(): void {
    const scene = this.scene.peek();
    clearTimeout(this.#timer);
    if (scene?.state === "working") this.#goal = scene.tick;
    this.playing.value = false;
    void this.connection?.ifStuck(() => {
      this.#goal = Math.min(this.#goal, this.scene.peek()?.tick ?? 0);
      this.#dropWorker();
    });
  }

  send(text: string, last: boolean): void {
    this.link = { ...this.link, stdin: (this.link.stdin ?? "") + text, more: !last };
    // A failure shows at the next call.
    this.connection?.call("prompt", text, last).catch(() => {});
    this.#goTo(this.#goal);
  }

  #goTo(goal: number): void {
    clearTimeout(this.#timer);
    this.#goal = Math.min(goal, Number.MAX_SAFE_INTEGER);
    this.#stale = true;
    if (!this.#driving) void this.#drive();
  }

  #dropWorker(): void {
    this.connection?.end();
    this.connection = undefined;
  }

  /** Undefined if the worker failed, or was ended. */
  async #nextScene(): Promise<Scene | undefined> {
    try {
      if (!this.connection) {
        this.connection = new Connection();
        await stage(this.connection, this.link);
      }
      return await this.connection?.call("scene", this.#goal, this.#area);
    } catch (error) {
      if (this.connection)
        this.failure.value = `The engine failed: ${messageOf(error)}. Play or Step starts a new one.`;
      this.#dropWorker();
      return undefined;
    }
  }

  async #drive(): Promise<void> {
    this.#driving = true;
    this.failure.value = "";
    let scene: Scene | undefined;
    do {
      this.#stale = false;
      scene = await this.#nextScene();
      if (scene?.exhausted) this.#dropWorker();
      if (scene) this.scene.value = scene;
    } while (!this.failure.peek() && (this.#stale || !scene || scene.state === "working"));
    this.#driving = false;
    const { tick = 0, state } = this.scene.peek() ?? {};
    // A tick that waits for input stays the goal, or a repaint would take the prompt away.
    this.#goal = state === "input" ? tick + 1 : tick;
    if (!scene || scene.ending) this.playing.value = false;
    if (!scene) return;
    if (this.playing.peek() && scene.state === "arrived") {
      const speed = this.speed.peek();
      const ticks = Math.ceil(speed / 30);
      this.#timer = setTimeout(() => this.#goTo(scene.tick + ticks), (1000 * ticks) / speed);
    }
    if (scene.tick === 0 && !this.link.tick) this.fragment.value = location.hash;
    else this.fragment.value = await writeLink({ ...this.link, tick: scene.tick }, this.languages);
  }
}

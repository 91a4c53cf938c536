import { computed, effect, type ReadonlySignal, untracked } from "@preact/signals";
import { newClient } from "../engine/browser.js";
import { betterDialect, wentBadly } from "../run/dialects.js";
import { notify } from "../ui/notices.js";
import type { Page } from "./page.js";

/** After a run that went badly, offers a dialect in which it ends well. */
export function startSuggestingDialects(page: ReadonlySignal<Page>): void {
  const failed = computed(() => {
    const { run, language } = page.value;
    const state = run.state.value;
    return language.dialects.length > 1 && !run.outdated.value && wentBadly(state) ? state.subject : undefined;
  });
  effect(() => {
    if (!failed.value) return undefined;
    const { doc, run, language } = page.peek();
    const engine = newClient("dialects");
    let isWanted = true;
    const suggest = async (): Promise<void> => {
      // It is only a hint, so a failure to find one is not worth an alert.
      const dialect = await betterDialect(run.state.peek(), language.dialects, engine).catch(() => undefined);
      engine.end();
      if (!dialect || !isWanted) return;
      const use = (): void => {
        doc.change({ dialect: dialect.id });
        run.start();
      };
      notify(`In the dialect ${dialect.label}, this run ends well.`, { name: "Use that dialect", run: use });
    };
    untracked(suggest);
    return () => {
      isWanted = false;
    };
  });
}

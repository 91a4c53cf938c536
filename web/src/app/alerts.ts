// Raises an alert for each thing that is wrong with the tab, and takes it back as soon as that has been put right.
import { computed, effect, type ReadonlySignal, untracked } from "@preact/signals";
import { textEngine } from "../engine/browser.js";
import { downloadProgram } from "../programs/files.js";
import { describeFailure, type Run } from "../run/run.js";
import { messageOf, type Notice, raiseAlert, type Topic, withdrawAlert } from "../ui/notices.js";
import type { Page } from "./page.js";

type Complaint = Omit<Notice, "topic"> | undefined;

/** A dismissed alert comes back only when there is something new to say. */
function alertWhile(topic: Topic, complain: () => Complaint): void {
  const complaint = computed(complain);
  const text = computed(() => complaint.value?.text);
  text.subscribe((said) => {
    const offer = complaint.peek()?.offer;
    if (said) raiseAlert(said, { topic, offer: offer && { ...offer, run: () => complaint.peek()?.offer?.run() } });
    else withdrawAlert(topic);
  });
}

function aboutSaving({ tab, doc }: Page): Complaint {
  const unsaved = tab.workspace.unsaved.value;
  const [first] = unsaved;
  if (!first) return undefined;
  if (!unsaved.includes(doc))
    return {
      text: `${first.program.value.name} could not be saved. It is in My programs until you close this tab.`,
      offer: { name: "Go back to it", run: () => tab.open(first) },
    };
  const error = doc.error.value;
  const cause = (error as Error).name === "QuotaExceededError" ? "is full" : `is blocked (${messageOf(error)})`;
  return {
    text: `This browser's storage ${cause}, so your work is not saved. You can go on editing, and download or share it.`,
    offer: { name: "Download", run: () => downloadProgram(doc.program.peek()) },
  };
}

function aboutOtherTab({ tab, doc }: Page): Complaint {
  const [status, { name }] = [doc.status.value, doc.program.value];
  if (status === "changed in another tab")
    return {
      text: `${name} has a newer version, from another tab. If you edit this one, both are kept.`,
      offer: { name: "Show the newer", run: () => tab.workspace.find(doc.reference.peek()) },
    };
  return undefined;
}

/** Only the engine can tell whether a link's conditions make sense. */
async function checkConditions(run: Run): Promise<void> {
  const { language } = run.program.peek();
  for (const breakpoint of run.breakpoints.all.peek()) {
    const error =
      breakpoint.condition && (await textEngine.request("conditionError", { language, ...breakpoint }).catch(() => ""));
    if (error)
      return raiseAlert(`A breakpoint in this link has a bad condition: ${error.slice(0, 120)}.`, { topic: "link" });
  }
}

export function startAlerts(page: ReadonlySignal<Page>): void {
  const run = computed(() => page.value.run);
  run.subscribe((opened) => {
    withdrawAlert("link");
    void checkConditions(opened);
  });
  alertWhile("unsaved", () => aboutSaving(page.value));
  alertWhile("other tab", () => aboutOtherTab(page.value));
  page.peek().tab.error.subscribe((error) => {
    if (!error) return withdrawAlert("opening");
    const text =
      error.of === "link"
        ? `This link could not be opened: ${error.reason}. Your own work is untouched.`
        : `The saved program could not be read from this browser's storage: ${error.reason}. It has not been changed.`;
    raiseAlert(text, { topic: "opening" });
  });
  effect(() => {
    const failure = run.value.failure.value;
    untracked(() =>
      failure ? raiseAlert(describeFailure(failure, run.value.tick.value), { topic: "run" }) : withdrawAlert("run"),
    );
  });
}

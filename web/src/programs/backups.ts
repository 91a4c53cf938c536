// Making and restoring a backup.
import type { Workspace } from "../document/workspace.js";
import { readBackup, writeBackup } from "../storage/backup.js";
import { storedPreferences } from "../storage/preferences.js";
import { addProgress, progress } from "../storage/progress.js";
import { addPuzzleProgress, puzzleProgress } from "../storage/puzzles.js";
import { damagedRecords } from "../storage/record.js";
import { openDialog } from "../ui/dialogs.js";
import { download } from "../ui/download.js";
import { plural } from "../ui/format.js";
import { messageOf, notify, raiseAlert } from "../ui/notices.js";

export async function backUp(workspace: Workspace): Promise<void> {
  try {
    const programs = await workspace.readAll();
    const rest = {
      tour: progress.stored(),
      puzzles: puzzleProgress.stored(),
      preferences: storedPreferences.stored(),
      damaged: damagedRecords(),
    };
    const day = new Date().toISOString().slice(0, 10);
    download(`windrose-backup-${day}.json`, writeBackup({ programs, ...rest }), "application/json");
    notify(`Backed up ${plural(programs.length, "program")}. Open that file here to restore them.`);
  } catch (error) {
    raiseAlert(`No backup was made: ${messageOf(error)}.`);
  }
}

export async function restoreBackup(workspace: Workspace, text: string): Promise<void> {
  const { programs, tour, puzzles, preferences } = readBackup(text);
  const added = await workspace.restoreAll(programs);
  // What has been chosen or attempted in this browser since is newer than the backup.
  if (progress.accepts(tour))
    addProgress({ ...tour, attempts: { ...Object(tour.attempts), ...progress.stored().attempts } });
  if (puzzleProgress.accepts(puzzles)) addPuzzleProgress(puzzles);
  if (storedPreferences.accepts(preferences))
    storedPreferences.update(() => ({ ...preferences, ...storedPreferences.stored() }));
  const others = programs.length - added;
  openDialog("programs");
  notify(
    `Restored ${plural(added, "program")}.${others > 0 ? ` ${others} ${others === 1 ? "was" : "were"} here already.` : ""}`,
  );
}

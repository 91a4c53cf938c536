/**
 * Returns a function that asks for `work` to be done. Only one round of it is under way at a time, and any number of
 * calls during a round bring one more round after it. So `work` should read the latest state, and a slow worker or disk
 * never has a queue. The promise resolves once no round is under way or wanted.
 */
export function coalesce(work: () => Promise<unknown>): () => Promise<void> {
  let rounds: Promise<void> | undefined;
  let wanted = false;
  const repeat = async (): Promise<void> => {
    try {
      while (wanted) {
        wanted = false;
        await work();
      }
    } finally {
      rounds = undefined;
    }
  };
  return () => {
    wanted = true;
    // The first round waits for the caller to finish, so that it sees all that one event has changed.
    rounds ??= Promise.resolve().then(repeat);
    return rounds;
  };
}

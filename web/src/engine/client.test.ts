import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Cancelled, EngineClient } from "./client.js";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const never = () => new Promise(() => {});

/** Its workers answer their first ping, as one that has started does. */
function clientOf({ request = never, ping = async () => {} }) {
  const terminate = vi.fn();
  const client = new EngineClient(() => ({ request, ping: vi.fn(ping).mockResolvedValueOnce(), terminate }));
  return { client, terminate };
}

test("a worker that answers no ping is ended, and its requests are cancelled", async () => {
  const { client, terminate } = clientOf({ ping: never });
  const failure = client.request("turn", {}).catch((error) => error);
  void client.endIfStuck();
  await vi.advanceTimersByTimeAsync(149);
  expect(terminate).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect([await failure, client.generation]).toEqual([expect.any(Cancelled), 1]);
});

test("one that is only waiting for its download is left alone", async () => {
  const { client, terminate } = clientOf({});
  void client.request("turn", {});
  void client.endIfStuck();
  await vi.advanceTimersByTimeAsync(5000);
  expect(terminate).not.toHaveBeenCalled();
});

test.each([
  [new RangeError("refused"), 0],
  [new TypeError("broken"), 1],
])("after %s, %i workers have been replaced", async (error, replaced) => {
  const { client } = clientOf({ request: () => Promise.reject(error) });
  await expect(client.request("turn", {})).rejects.toBe(error);
  expect(client.generation).toBe(replaced);
});

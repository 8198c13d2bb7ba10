import { once } from "node:events";
import { expect, it, vi } from "vitest";
import { sharedWork } from "./shared-work.ts";

it("works once for all who wait, stops when the last has left, and starts anew for the next", async () => {
  const signals = [];
  const ask = sharedWork(async (_item, signal) => {
    if (signals.push(signal) > 1) return "done";
    await once(signal, "abort");
    return "stopped";
  });
  const desks = [new AbortController(), new AbortController()];
  const answers = desks.map(({ signal }) => ask({ key: "north" }, signal));
  await vi.waitFor(() => expect(signals).toHaveLength(1));

  desks[0].abort();
  expect(signals[0].aborted).toBe(false);
  desks[1].abort();
  expect(await Promise.all(answers)).toEqual(["stopped", "stopped"]);

  expect(await ask({ key: "north" }, new AbortController().signal)).toBe("done");
});

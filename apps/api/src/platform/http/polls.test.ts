import { expect, it } from "vitest";
import { createPollQueue } from "./polls.ts";

it("runs three polls at once, goes on when those hang, and passes over one whose screen has gone", async () => {
  const inTurn = createPollQueue();
  const started = [];
  const gone = new AbortController();
  const poll = (name, answer, { signal } = new AbortController()) =>
    inTurn({ signal }, () => started.push(name) && answer);
  for (const name of ["first", "second", "third"]) poll(name, new Promise(() => {}));
  const abandoned = poll("fourth", "late", gone).catch((reason) => reason);
  const last = poll("fifth", "in time");
  expect(started).toEqual(["first", "second", "third"]);
  gone.abort("gone");

  expect([await abandoned, await last, started]).toEqual(["gone", "in time", ["first", "second", "third", "fifth"]]);
});

import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { afterAll, describe, expect, it, vi } from "vitest";
import { createDatabase, isEmbedded } from "../../testing/database.ts";
import { refusalForDatabaseFault } from "./faults.ts";
import { openDatabase } from "./open.ts";

describe.runIf(isEmbedded() && process.platform === "linux")("the embedded database", async () => {
  if (!isEmbedded()) return;
  const database = await createDatabase();
  const { db, close } = await openDatabase(database.location);
  afterAll(() => close().finally(database.remove));

  function signalEngine(signal) {
    const children = readFileSync(`/proc/${process.pid}/task/${process.pid}/children`, "utf8").trim().split(" ");
    const engine = children.find((pid) =>
      readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(database.location.folder),
    );
    process.kill(Number(engine), signal);
  }

  it("comes back after its engine is killed, with what was committed and nothing of what wasn't", async () => {
    const add = (on, code) => on("vehicles").insert({ code, type: "car" });
    await add(db, "committed");
    const error = await db
      .transaction(async (transaction) => {
        await add(transaction, "before the kill");
        signalEngine("SIGKILL");
        await add(transaction, "at the kill").catch(() => {});
        await add(transaction, "after the kill");
      })
      .catch((thrown) => thrown);

    expect(refusalForDatabaseFault(error).problem.status).toBe(503);
    expect(await db("vehicles").pluck("code")).toEqual(["committed"]);
  });

  it("comes back after its engine hangs", async () => {
    signalEngine("SIGSTOP");
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const waiting = db("vehicles").catch((thrown) => thrown);
    await setTimeout(200);
    vi.advanceTimersByTime(3 * 60_000).useRealTimers();

    expect(refusalForDatabaseFault(await waiting).problem.status).toBe(503);
    expect(await db("vehicles").pluck("code")).toEqual(["committed"]);
  });
});

import { afterAll } from "vitest";
import { startExercise } from "../apps/api/src/app/exercise/start.ts";
import { readConfig } from "../apps/api/src/platform/config.ts";
import { createLog } from "../apps/api/src/platform/log.ts";
import { createDatabase } from "../apps/api/src/testing/database.ts";
import { gridXml } from "../apps/api/src/testing/maps.ts";
import { clientFor } from "../apps/api/src/testing/server.ts";

/** An exercise whose clock stands still: something of every kind, for tests that go through every route or screen. */
export async function startWorld({ map = gridXml(), ...options } = {}) {
  const nowMs = Date.now();
  const database = await createDatabase();
  const logged = [];
  const exercise = await startExercise({
    location: database.location,
    config: readConfig({ PORT: "0" }),
    map: { name: "test", open: () => new Blob([map]) },
    clock: () => nowMs,
    pastCalls: 0,
    log: createLog("debug", { write: (line) => logged.push(line) }),
    ...options,
  });
  afterAll(() => exercise.close().finally(database.remove));
  const as = async (userId) => clientFor(exercise.url, { authorization: `Bearer ${await exercise.tokenFor(userId)}` });
  const admin = await as();
  const major = (await admin.read("/picture")).incidents.find(({ gripLevel }) => gripLevel === 3);
  return { ...exercise, nowMs, logged, as, admin, major: await admin.read(`/incidents/${major.id}`) };
}

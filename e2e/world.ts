import { afterAll } from "vitest";
import { startExercise } from "../apps/api/src/app/exercise/start.ts";
import { startInstance } from "../apps/api/src/app/instance.ts";
import { readConfig } from "../apps/api/src/platform/config.ts";
import { createLog } from "../apps/api/src/platform/log.ts";
import { createDatabase, filledTemplate } from "../apps/api/src/testing/database.ts";
import { gridXml } from "../apps/api/src/testing/maps.ts";
import { clientFor } from "../apps/api/src/testing/server.ts";

const config = readConfig({ PORT: "0" });

/** Plays the exercise up to its opening, and gives that instant and what the server logged. */
async function playOpening(location, map) {
  const nowMs = Date.now();
  const logged = [];
  const exercise = await startExercise({
    location,
    config,
    map: { name: "test", open: () => new Blob([map]) },
    clock: () => nowMs,
    pastCalls: 0,
    log: createLog("debug", { write: (line) => logged.push(line) }),
  });
  await exercise.close();
  return { nowMs, logged };
}

/** An exercise that stands still: something of every kind, for tests that go through every route or screen. */
export async function startWorld({ title = "grid", map = gridXml(), webFolder } = {}) {
  const { template, facts } = await filledTemplate(title, (location) => playOpening(location, map));
  const { nowMs, logged } = facts;
  const database = await createDatabase({ template });
  const server = await startInstance({
    location: database.location,
    config,
    clock: () => nowMs,
    log: createLog("debug", { write: (line) => logged.push(line) }),
    exercise: true,
    webFolder,
  });
  server.finishStartUp();
  afterAll(() => server.close().finally(database.remove));
  const as = async (userId) => clientFor(server.url, { authorization: `Bearer ${await server.tokenFor(userId)}` });
  const admin = await as();
  const major = (await admin.read("/picture")).incidents.find(({ gripLevel }) => gripLevel === 3);
  return { ...server, nowMs, logged, as, admin, major: await admin.read(`/incidents/${major.id}`) };
}

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { restoreBackup } from "../../administration/backup/restore.ts";
import { readConfig } from "../../platform/config.ts";
import { createDatabase, isEmbedded } from "../../testing/database.ts";
import { dispatchTeam } from "../../testing/factories.ts";
import { backupOf, RELEASES, recorded } from "../../testing/releases.ts";
import { clientFor } from "../../testing/server.ts";
import { startInstance } from "../instance.ts";

/** An average can differ in its last digit with the order of the rows. */
const withMargin = (_, value) =>
  typeof value === "number" && !Number.isInteger(value) ? expect.closeTo(value, 5) : value;

/** A later release may add values to these lists. */
const GROWING_LISTS = ["/api/lookups", "/api/substances"];

describe.each(RELEASES)("a backup of %s, restored and migrated", (release) => {
  const { nowMs, account, embeddedVersion, readers } = recorded(release, "answers", withMargin);
  let database = null;
  let server = null;
  const clientOf = (reader) => clientFor(server.url, { authorization: `Bearer ${readers[reader].token}` });

  beforeAll(async () => {
    database = await createDatabase({ empty: true });
    await restoreBackup(database.location, backupOf(release));
    const config = readConfig({ PORT: "0", GRIPBOARD_LOG_LEVEL: "warn" });
    server = await startInstance({ location: database.location, config, clock: () => nowMs, exercise: true });
    server.finishStartUp();
  });
  afterAll(() => server.close().finally(database.remove));

  it.each(Object.keys(readers))("gives the %s the pictures, logs and reports that it gave then", async (reader) => {
    for (const [path, then] of Object.entries(readers[reader].answers)) {
      const { body, text = String(body) } = await clientOf(reader).get(path).buffer().expect(200);
      // A later release may add fields, and never drops or changes one.
      if (typeof then === "string") expect(text, path).toBe(then);
      else if (!GROWING_LISTS.includes(path)) expect(body, path).toMatchObject(then);
      else {
        for (const [list, values] of Object.entries(then).filter(([, each]) => Array.isArray(each))) {
          const expected = values.map((value) => expect.objectContaining(value));
          expect(body[list], list).toEqual(expect.arrayContaining(expected));
        }
      }
    }
  });

  it("lets its users sign in and go on working", async () => {
    await clientFor(server.url).do("/sign-in", account);
    const { incident } = await dispatchTeam(clientOf("admin"));
    expect(incident.id).toBeGreaterThan(readers.admin.answers["/api/incidents"].items[0].id);
  });

  it("has its whole journal in the chain", async () => {
    expect(await clientOf("admin").read("/journal/check")).toMatchObject({ fault: null, unsealed: 0 });
  });

  // PostgreSQL only opens a folder of its own major version, so an upgrade of PGlite past that needs a conversion.
  it.runIf(isEmbedded())("has an embedded engine that opens the data folders of that release", () => {
    expect(readFileSync(join(database.location.folder, "postgres", "PG_VERSION"), "utf8").trim()).toBe(embeddedVersion);
  });
});

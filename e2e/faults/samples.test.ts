import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { restoreBackup } from "../../apps/api/src/backup/restore.ts";
import { readConfig } from "../../apps/api/src/config.ts";
import { MIGRATION_NAMES } from "../../apps/api/src/database/prepare.ts";
import { startInstance } from "../../apps/api/src/instance.ts";
import { createDatabase } from "../../apps/api/src/testing/database.ts";
import { dispatchTeam } from "../../apps/api/src/testing/factories.ts";
import { clientFor } from "../../apps/api/src/testing/server.ts";

const FOLDER = join(import.meta.dirname, "samples");
const samples = readdirSync(FOLDER);

/** An average can differ in its last digit with the order of the rows. */
const withMargin = (_, value) =>
  typeof value === "number" && !Number.isInteger(value) ? expect.closeTo(value, 5) : value;

it("has a sample of today's schema, which scripts/sample-backup.ts makes", () => {
  expect(samples).toContain(MIGRATION_NAMES.at(-1));
});

it.each(samples)("restores and migrates the backup of %s, and says of it what was said then", async (name) => {
  const { nowMs, account, token, answers } = JSON.parse(
    gunzipSync(readFileSync(join(FOLDER, name, "answers.json.gz"))),
    withMargin,
  );
  const { location, remove } = await createDatabase({ empty: true });
  await restoreBackup(location, join(FOLDER, name, "backup.gz"));
  const config = readConfig({ PORT: "0", GRIPBOARD_LOG_LEVEL: "warn" });
  const { url, open, close } = await startInstance({ location, config, clock: () => nowMs, exercise: true });
  open();
  onTestFinished(() => close().finally(remove));

  const admin = clientFor(url, { authorization: `Bearer ${token}` });
  for (const [path, then] of Object.entries(answers)) {
    const { body, text = String(body) } = await admin.get(`/${path}`).buffer().expect(200);
    // A later release may add fields and lookup values, and never drops or changes one.
    if (typeof then === "string") expect(text, path).toBe(then);
    else if (path !== "lookups") expect(body, path).toMatchObject(then);
    else
      for (const list in then)
        expect(body[list], list).toEqual(
          expect.arrayContaining(then[list].map((value) => expect.objectContaining(value))),
        );
  }
  await clientFor(url).do("/sign-in", account);
  expect((await dispatchTeam(admin)).incident.id).toBeGreaterThan(answers.incidents.items[0].id);
});

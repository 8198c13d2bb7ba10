import { ENTITY_NAMES, fold, worldOf } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { beforeAll, describe, expect, it } from "vitest";
import { eraseOldDetails } from "../../apps/api/src/administration/retention/erase.ts";
import { selectEntries } from "../../apps/api/src/platform/journal/entries.ts";
import { selectEntities } from "../../apps/api/src/platform/journal/tables.ts";
import { everythingIn } from "../../apps/api/src/testing/database.ts";
import { dispatchTeam } from "../../apps/api/src/testing/factories.ts";
import { startWorld } from "../world.ts";
import { FREE_TEXT_FIELDS, markEverything, markersIn, PRIVATE_FIELDS } from "./markers.ts";

const { admin, as, db, major, nowMs, services } = await startWorld();

const publicFields = FREE_TEXT_FIELDS.filter((field) => !PRIVATE_FIELDS.includes(field));

async function addUser(role) {
  const { id } = await admin.create("/users", { username: `reading-${role}`, name: "Reader", role });
  return { id, ...(await as(id)) };
}

it("has tables that equal the fold of the journal, for every entity", async () => {
  const entries = await selectEntries(db).orderBy(["observedAt", "seq"]);
  const world = fold(
    worldOf(),
    entries.map((entry) => ({ ...entry, data: { ...entry.data, ...entry.privateData } })),
  );
  for (const name of ENTITY_NAMES) {
    const folded = [...world[name].values()].sort((a, b) => a.id - b.id);
    expect(folded, name).toEqual(await selectEntities(db, name));
  }
});

describe("a marker in every free-text field of every entity", () => {
  const markersSeenBy = async (client) => {
    const period = `from=${new Date(nowMs - 60_000).toISOString()}&to=${new Date(nowMs).toISOString()}`;
    const paths = ["/picture", `/incidents/${major.id}`, `/incidents/${major.id}/log?limit=1000`, `/replay?${period}`];
    const answers = await Promise.all(paths.map((path) => client.get(path)));
    const feed = await client.follow("?after=0");
    const { id } = await admin.create("/calls", {});
    await feed.until((message) => message.entity === "call" && message.id === id);
    feed.close();
    return markersIn([answers.map(({ body }) => body), feed.messages]);
  };

  beforeAll(() => markEverything({ admin, db, major, services }));

  it("is seen by a dispatcher", async () => {
    expect(await markersSeenBy(await addUser("dispatcher"))).toEqual(FREE_TEXT_FIELDS);
  });

  it("is seen by a viewer and by a crew on another job only if its field is public", async () => {
    const crew = await addUser("field");
    await dispatchTeam(admin, { team: { memberIds: [crew.id] } });
    expect(await markersSeenBy(await addUser("viewer"))).toEqual(publicFields);
    expect(await markersSeenBy(crew)).toEqual(publicFields);
  });

  it("is left in no table by retention if its field is private, and is kept otherwise", async () => {
    for (const { id, state } of major.actions) {
      if (["pending", "in-progress"].includes(state)) await admin.do(`/actions/${id}/cancel`, {});
    }
    await admin.do(`/incidents/${major.id}/close`);
    for (const { id } of await db("phoneCalls").where({ state: "abandoned" }))
      await admin.do(`/phone-calls/${id}/close`, {});
    await admin.patch("/settings", { personalDays: 30 }).expect(200);
    const storedMarkers = async () => markersIn(await everythingIn(db));

    await eraseOldDetails(services, nowMs + 29 * DAY_MS, new AbortController().signal);
    expect(await storedMarkers()).toEqual(FREE_TEXT_FIELDS);
    await eraseOldDetails(services, nowMs + 31 * DAY_MS, new AbortController().signal);
    expect(await storedMarkers()).toEqual(publicFields);
    expect(await markersSeenBy(admin)).toEqual(publicFields);
    expect((await admin.read("/journal/check")).fault).toBeNull();
  });
});

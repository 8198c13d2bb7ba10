import { ENTITIES, ENTITY_NAMES, fold, worldOf } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { beforeAll, describe, expect, it } from "vitest";
import { eraseOldDetails } from "../../apps/api/src/administration/retention/erase.ts";
import { selectEntries } from "../../apps/api/src/platform/journal/entries.ts";
import { selectEntities } from "../../apps/api/src/platform/journal/tables.ts";
import { dispatchTeam } from "../../apps/api/src/testing/factories.ts";
import { startWorld } from "../world.ts";

/** Written out here, so that a slip in a definition can't make its own test pass. Retention erases every one of them. */
const PRIVATE_FIELDS = [
  "action.diagnosis",
  "action.holdReason",
  "call.caller",
  "call.description",
  "call.extra",
  "call.hazards",
  "call.people",
  "call.prepared",
  "incident.description",
  "incident.extra",
  "incident.hazards",
  "incident.people",
  "link.note",
  "link.url",
  "measurement.observations",
  "message.text",
  "note.text",
  "person.name",
  "person.place",
  "person.tag",
  "photo.caption",
  "report.text",
  "roomNote.text",
  "statement.caller",
  "statement.description",
  "statement.diagnosis",
  "statement.extra",
  "statement.hazards",
  "statement.people",
  "task.title",
];

/** These private fields can hold no marker. The tests of photos cover them. */
const WITHOUT_TEXT = ["photo.documentId", "photo.location"];

/** How to put a marker into each field that is more than a string. */
const STRUCTURED = {
  destination: (marker) => ({ address: marker, location: major.location }),
  handover: (marker) => ({ from: marker, incidentIds: [], noteIds: [] }),
  caller: (marker) => ({ name: marker, phone: marker }),
  prepared: (marker) => ({ actions: [{ kind: "medical-home", diagnosis: marker }] }),
  people: (marker) => [{ health: "unharmed", note: marker }],
  vehicles: (marker) => [{ type: "car", status: null, cargo: marker, occupants: null }],
  particulars: (marker) => ({ "toxic-substance": marker }),
  omissions: (marker) => ({ lel: marker }),
  translations: (marker) => ({ de: { headline: marker, instruction: marker } }),
  substance: (marker, substance) => ({ ...substance, thresholdSource: marker }),
};

const { admin, as, db, major, nowMs, services } = await startWorld();

const freeTextFields = ENTITY_NAMES.flatMap((name) =>
  Object.entries(ENTITIES[name].fields).flatMap(([field, rule]) => ("audience" in rule ? `${name}.${field}` : [])),
)
  .filter((path) => !WITHOUT_TEXT.includes(path))
  .sort();
const publicFields = freeTextFields.filter((field) => !PRIVATE_FIELDS.includes(field));
const markersIn = (value) =>
  [...new Set(JSON.stringify(value).match(/(?<=marker:)\w+\.\w+/g))].sort((a, b) => (a < b ? -1 : 1));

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
  /** One of each entity. Those that can belong to an incident belong to the major one. */
  async function sampleOf(name) {
    const all = await selectEntities(db, name);
    const own = all.filter((each) => (name === "incident" ? each.id : (each.incidentId ?? major.id)) === major.id);
    // A decision is a note that retention keeps.
    const sample = own.find((each) => each.incidentId !== null && each.kind !== "decision") ?? own[0];
    expect(sample, `The exercise has no ${name}`).toBeDefined();
    return sample;
  }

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

  beforeAll(async () => {
    const { teamId, actionId } = major.assignments.find(({ endedAt }) => !endedAt);
    await admin.create(`/actions/${actionId}/reports`, { text: "A report" });
    const signal = await admin.create(`/teams/${teamId}/signals`, {});
    await admin.do(`/signals/${signal.id}/acknowledge`);
    const transport = { destination: { address: "", location: major.location }, appointmentAt: major.startedAt };
    await admin
      .patch(`/actions/${(await sampleOf("action")).id}`, { ...transport, plannedAt: major.startedAt })
      .expect(200);
    await admin.do(`/room-notes/${(await sampleOf("roomNote")).id}/finish`);
    for (const path of freeTextFields) {
      const [name, field] = path.split(".");
      const sample = await sampleOf(name);
      const marker = `marker:${path}`;
      const value = STRUCTURED[field]?.(marker, sample[field]) ?? marker;
      await services.write(null, (tx) =>
        tx.change(name, `${name}.${ENTITIES[name].events.at(-1)}`, sample.id, { [field]: value }),
      );
    }
  });

  it("is seen by a dispatcher", async () => {
    expect(await markersSeenBy(await addUser("dispatcher"))).toEqual(freeTextFields);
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
    await admin.patch("/settings", { personalDays: 30 }).expect(200);
    const tables = await db("pg_tables")
      .where({ schemaname: "public" })
      .whereNot("tablename", "spatial_ref_sys")
      .pluck("tablename");
    const storedMarkers = async () => markersIn(await Promise.all(tables.map((table) => db(table))));

    await eraseOldDetails(services, nowMs + 29 * DAY_MS, new AbortController().signal);
    expect(await storedMarkers()).toEqual(freeTextFields);
    await eraseOldDetails(services, nowMs + 31 * DAY_MS, new AbortController().signal);
    expect(await storedMarkers()).toEqual(publicFields);
    expect(await markersSeenBy(admin)).toEqual(publicFields);
  });
});

import { ENTITIES, ENTITY_NAMES } from "@gripboard/contract";
import { expect } from "vitest";
import { selectEntities } from "../../apps/api/src/platform/journal/tables.ts";

/* Puts a marker in every free-text field of the exercise's major incident, so that a test can see where each ends up. */

/** Written out here, so that a slip in a definition can't make its own test pass. Retention erases every one of them. */
// biome-ignore format: one line for each audience
export const FIELDS_OF_AUDIENCE = {
  sent: ["call.hazards", "incident.hazards", "statement.hazards"],
  operational: [
    "action.holdReason", "link.note", "link.url", "measurement.observations", "message.text", "note.text", "person.place",
    "person.tag", "photo.caption", "roomNote.text", "task.title",
  ],
  caller: [
    "call.caller", "call.description", "call.extra", "incident.description", "incident.extra",
    "statement.caller", "statement.description", "statement.extra",
  ],
  // The marked report is on a medical action, and the marker in what was prepared for a call is a diagnosis.
  medical: [
    "action.diagnosis", "call.people", "call.prepared", "incident.people", "report.text", "statement.diagnosis", "statement.people",
  ],
  persons: ["person.name"],
  // The marked phone call still waits, so it is for every desk, and for no crew.
  phone: ["phoneCall.fix", "phoneCall.number"],
};

export const PRIVATE_FIELDS = Object.values(FIELDS_OF_AUDIENCE).flat();

/** These private fields can hold no marker. The tests of photos cover them. */
const WITHOUT_TEXT = ["photo.documentId", "photo.location"];

/** How to put a marker into each field that is more than a string. */
const STRUCTURED = {
  destination: (marker, destination) => ({ ...destination, address: marker }),
  fix: (marker, fix) => ({ ...fix, remark: marker }),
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

export const FREE_TEXT_FIELDS = ENTITY_NAMES.flatMap((name) =>
  Object.entries(ENTITIES[name].fields).flatMap(([field, rule]) => ("audience" in rule ? `${name}.${field}` : [])),
)
  .filter((path) => !WITHOUT_TEXT.includes(path))
  .sort();

export const markersIn = (value) => [...new Set(JSON.stringify(value).match(/(?<=marker:)\w+\.\w+/g))].sort();

/** Gives the marked entities by name: one of each. Those that can belong to an incident belong to the major one. */
export async function markEverything({ admin, db, major, services }) {
  const care = major.actions.find(({ kind }) => kind.startsWith("medical"));
  async function sampleOf(name) {
    const all = await selectEntities(db, name);
    const own = all.filter((each) => (name === "incident" ? each.id : (each.incidentId ?? major.id)) === major.id);
    // A decision is a note that retention keeps.
    const fits = (each) =>
      each.incidentId !== null && each.kind !== "decision" && (name !== "report" || each.actionId === care.id);
    const sample = own.find(fits) ?? own[0];
    expect(sample, `The exercise has no ${name}`).toBeDefined();
    return sample;
  }

  await admin.create(`/actions/${care.id}/reports`, { text: "A report" });
  const signal = await admin.create(`/teams/${major.assignments.find(({ endedAt }) => !endedAt).teamId}/signals`, {});
  await admin.do(`/signals/${signal.id}/acknowledge`);
  const transport = { destination: { address: "", location: major.location }, appointmentAt: major.startedAt };
  await admin
    .patch(`/actions/${(await sampleOf("action")).id}`, { ...transport, plannedAt: major.startedAt })
    .expect(200);
  await admin.do(`/room-notes/${(await sampleOf("roomNote")).id}/finish`);

  const samples = {};
  for (const name of ENTITY_NAMES) samples[name] = await sampleOf(name);
  for (const path of FREE_TEXT_FIELDS) {
    const [name, field] = path.split(".");
    const marker = `marker:${path}`;
    const value = STRUCTURED[field]?.(marker, samples[name][field]) ?? marker;
    await services.write(null, (tx) =>
      tx.change(name, `${name}.${ENTITIES[name].events.at(-1)}`, samples[name].id, { [field]: value }),
    );
  }
  return samples;
}

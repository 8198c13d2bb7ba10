import fc from "fast-check";
import { expect, it } from "vitest";
import { point } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { dispatcher, clock } = await startTestServer();

const location = point(5, 52);
const MARKERS = /<\d+>/g;
let markers = 0;

/** Each way of telling something puts a marker in another field. The texts contain each other, apart from the marker. */
const STATEMENTS = [
  (marker) => ({ description: `gas leak\n${marker}` }),
  (marker) => ({ description: `no gas leak ${marker}`, hazards: "Dog" }),
  (marker) => ({ hazards: marker, extra: "Second floor" }),
  (marker) => ({ extra: marker, peopleCount: 3 }),
  (marker) => ({ vehicles: [{ type: "car" }, { type: "tanker", cargo: marker }] }),
  (marker) => ({ people: [{ health: "unconscious", note: marker }] }),
  (marker) => ({ people: [{ health: "unharmed", note: marker }, { health: "slightly-injured" }] }),
];

/** The desk as it should be: which call holds which markers, and which incident holds which calls. */
class Model {
  calls = [];
  incidents = [];

  tell(owner, way) {
    const marker = `<${++markers}>`;
    owner.markers.push(marker);
    return STATEMENTS[way % STATEMENTS.length](marker);
  }

  markersOf = (incident) =>
    [incident, ...this.calls.filter((call) => call.incident === incident)].flatMap((each) => each.markers);
}

const pick = (items, index) => items[index % items.length];

const STEPS = {
  async call(model, { way }) {
    const call = { markers: [] };
    call.id = (await dispatcher.create("/calls", { location, ...model.tell(call, way) })).id;
    model.calls.push(call);
  },
  async open(model, { waiting, way }) {
    if (!waiting) return;
    const { id } = await dispatcher.create("/incidents", {
      location,
      callIds: [waiting.id],
      ...model.tell(waiting, way),
    });
    waiting.incident = { id, markers: [], isOpen: true };
    model.incidents.push(waiting.incident);
  },
  async attach(_, { waiting, open }) {
    if (!waiting || !open) return;
    await dispatcher.do(`/calls/${waiting.id}/attach`, { incidentId: open.id });
    waiting.incident = open;
  },
  async note(model, { call, way }) {
    if (call) await dispatcher.do(`/calls/${call.id}/statements`, model.tell(call, way));
  },
  async park(model, { waiting, way }) {
    if (!waiting) return;
    await STEPS.note(model, { call: waiting, way });
    await dispatcher.do(`/calls/${waiting.id}/park`, { actions: [{ kind: "fire" }] });
  },
  async move(_, { attached, open, way }) {
    if (!attached) return;
    attached.incident = way % 3 === 0 ? undefined : open;
    await dispatcher.do(`/calls/${attached.id}/move`, { incidentId: attached.incident?.id ?? null });
  },
  async merge(model, { incident, open }) {
    if (!open || incident === open) return;
    await dispatcher.do(`/incidents/${incident.id}/merge`, { intoId: open.id });
    for (const call of model.calls.filter((each) => each.incident === incident)) call.incident = open;
    open.markers.push(...incident.markers);
    model.incidents.splice(model.incidents.indexOf(incident), 1);
  },
  async addFacts(model, { open, way }) {
    if (open) await dispatcher.do(`/incidents/${open.id}/facts`, model.tell(open, way));
  },
  async edit(model, { open, way }) {
    if (!open) return;
    const known = await dispatcher.read(`/incidents/${open.id}`);
    const edits = Object.entries(model.tell(open, way)).map(([field, value]) => {
      if (typeof value === "string") return [field, `${value}\n${known[field] ?? ""}`];
      return [field, Array.isArray(value) ? [...value, ...known[field]] : value];
    });
    await dispatcher.patch(`/incidents/${open.id}`, Object.fromEntries(edits)).expect(200);
  },
  async close(_, { open }) {
    if (!open) return;
    await dispatcher.do(`/incidents/${open.id}/close`);
    open.isOpen = false;
  },
};

const OFTEN = ["call", "call", "call", "open", "open", "attach", "attach", "move", "move"];
const step = fc.tuple(fc.constantFrom(...OFTEN, ...Object.keys(STEPS)), fc.nat(20), fc.nat(20), fc.nat(20));

const markersIn = (...things) => [...new Set(JSON.stringify(things).match(MARKERS))].sort();
const factsOf = ({ description, hazards, extra, vehicles, people }) => [description, hazards, extra, vehicles, people];

it("shows each statement on exactly the incident that holds its call, whatever the desk does", async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
    const model = new Model();
    for (const [name, one, other, way] of steps) {
      clock.advance(way % 2);
      const { calls, incidents } = model;
      await STEPS[name](model, {
        way,
        call: pick(calls, one),
        waiting: pick(
          calls.filter((call) => !call.incident),
          one,
        ),
        attached: pick(
          calls.filter((call) => call.incident),
          one,
        ),
        incident: pick(incidents, one),
        open: pick(
          incidents.filter(({ isOpen }) => isOpen),
          other,
        ),
      });
    }
    for (const incident of model.incidents) {
      for (const query of ["", `?at=${clock.at()}`]) {
        const shown = await dispatcher.read(`/incidents/${incident.id}${query}`);
        expect(markersIn(factsOf(shown))).toEqual(markersIn(model.markersOf(incident)));
      }
    }
    const { calls, statements } = await dispatcher.read("/picture");
    for (const { id, markers: told } of model.calls.filter((call) => !call.incident)) {
      const shown = [calls.find((call) => call.id === id), statements.filter(({ callId }) => callId === id)];
      expect(markersIn(shown)).toEqual(markersIn(told));
    }
  });
  await fc.assert(property, { seed: 112, numRuns: Number(process.env.FUZZ_TRIES ?? 10), endOnFailure: true });
});

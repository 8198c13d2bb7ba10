import { worldOf } from "@gripboard/contract";
import { expect, it } from "vitest";
import { createLookupIndex } from "../../server/lookups.ts";
import { queueOf } from "./queue.ts";
import { scenesOf } from "./scenes.ts";

const planned = (code, kind, priority) => ({ code, plans: { small: [{ kind, priority, needs: [] }] } });

const lookups = createLookupIndex(
  {
    priorities: Object.entries({ A0: 0, A1: 1, P1: 1, P2: 2, P3: 3 }).map(([code, urgency]) => ({
      code,
      urgency,
      active: true,
    })),
    "action-kinds": [
      { code: "fire", service: "fire", active: true },
      { code: "medical-home", service: "medical", active: true },
    ],
    "call-types": [planned("resuscitation", "medical-home", "A0"), planned("tree", "fire", "P3")],
    "team-types": [],
    scales: [{ code: "small", active: true }],
  },
  "en",
);

const at = (minute) => `2026-03-01T12:${String(minute).padStart(2, "0")}:00.000Z`;
const action = (id, incidentId, kind, priority, minute, more) => {
  return { id, incidentId, kind, priority, state: "pending", raisedAt: at(minute), ...more };
};
const incident = (id, more) => ({ id, gripLevel: 0, ...more });

const picture = {
  incidents: [1, 2, 3, 4].map((id) => incident(id)),
  calls: [
    { id: 6, state: "unprocessed", type: "tree", receivedAt: at(0) },
    { id: 7, state: "unprocessed", type: null, receivedAt: at(6) },
    { id: 8, state: "attached" },
    { id: 9, state: "unprocessed", type: "resuscitation", receivedAt: at(9) },
  ],
  actions: [
    action(1, 1, "fire", "P2", 0),
    action(2, 2, "fire", "P1", 5),
    action(3, 2, "medical-home", "A1", 3),
    action(5, 1, "medical-home", "A0", 1, { state: "in-progress" }),
    action(6, 3, "fire", "P1", 1, { state: "finished" }),
    action(7, 4, "fire", "P1", 0, { plannedAt: at(30) }),
  ],
};

function queueAt(minute, service, more = picture) {
  const { sections, folds } = queueOf(worldOf(more), lookups, Date.parse(at(minute)), service);
  const lists = [...sections, ...folds.map(({ rows }) => ({ name: "folded", rows }))];
  return Object.fromEntries(
    lists.flatMap(({ name, rows }) => (rows.length > 0 ? [[name, rows.map(({ key }) => key).join()]] : [])),
  );
}

it("puts urgent calls and incidents on top, by urgency and then by waiting time, with one row for each incident", () => {
  expect(queueAt(10)).toEqual({
    urgent: "call 9,incident 2,call 7",
    unprocessed: "call 6",
    pending: "incident 1",
    planned: "incident 4",
    toClose: "incident 3",
  });
});

it("shows one service its own calls and actions, and what is nobody's yet", () => {
  expect(queueAt(10, "medical")).toEqual({
    urgent: "call 9,incident 2,call 7",
    inProgress: "incident 1",
    toClose: "incident 3",
  });
  expect(queueAt(10, "fire")).toMatchObject({ urgent: "incident 2,call 7", unprocessed: "call 6" });
});

it("brings a planned or held action into the queue when it is due, as having waited since then", () => {
  expect(queueAt(30, "fire").urgent).toBe("incident 2,call 7,incident 4");
  const held = {
    incidents: [incident(1)],
    actions: [action(1, 1, "fire", "P3", 0, { heldAt: at(1), heldUntil: at(20) })],
  };
  expect([queueAt(19, undefined, held), queueAt(20, undefined, held)]).toEqual([
    { held: "incident 1" },
    { pending: "incident 1" },
  ]);
});

it("folds a running surge's routine jobs, but nothing urgent, and counts an urgent job of a round as waiting", () => {
  const storm = {
    surges: [{ id: 1 }],
    rounds: [{ id: 1, teamId: 1, actionIds: [2, 4] }],
    incidents: [
      incident(1, { surgeId: 1 }),
      incident(2, { surgeId: 1 }),
      incident(3, { surgeId: 1, gripLevel: 1 }),
      incident(4, { surgeId: 9 }),
    ],
    actions: [1, 2, 3, 4].map((id) => action(id, id, "fire", id === 2 ? "P1" : "P3", 0)),
  };
  expect(queueAt(10, undefined, storm)).toEqual({
    urgent: "incident 2",
    pending: "incident 3",
    inProgress: "incident 4",
    folded: "incident 1",
  });
});

it("marks an incident on the map by its most urgent action", () => {
  const labels = (service) =>
    scenesOf(worldOf(picture), lookups, Date.parse(at(10)), {}, service).map(({ label }) => label);
  expect([labels(), labels("medical")]).toEqual([
    ["#1 A0", "#2 P1", "#3", "#4 P1"],
    ["#1 A0", "#2 A1"],
  ]);
});

it("shows an incident's highest priority, though it takes its place from the routine action that waits", () => {
  const { sections } = queueOf(worldOf(picture), lookups, Date.parse(at(10)));
  expect(sections.find(({ name }) => name === "pending").rows).toMatchObject([
    { priority: "A0", action: { priority: "P2" } },
  ]);
});

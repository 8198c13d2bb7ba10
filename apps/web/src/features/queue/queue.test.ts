import { worldOf } from "@gripboard/contract";
import { expect, it } from "vitest";
import { createLookupIndex } from "../../server/lookups.ts";
import { queueOf } from "./queue.ts";
import { scenesOf } from "./scenes.ts";

const lookups = createLookupIndex(
  {
    priorities: Object.entries({ A0: 0, A1: 1, P1: 1, P2: 2 }).map(([code, urgency]) => ({ code, urgency })),
    "action-kinds": [
      { code: "fire", service: "fire" },
      { code: "medical-home", service: "medical" },
    ],
  },
  "en",
);

const action = (id, incidentId, kind, priority, minute, state = "pending") => {
  return { id, incidentId, kind, priority, state, raisedAt: `2026-03-01T12:0${minute}:00.000Z` };
};

const world = worldOf({
  incidents: [{ id: 1 }, { id: 2 }, { id: 3 }],
  calls: [
    { id: 7, state: "unprocessed" },
    { id: 8, state: "attached" },
  ],
  actions: [
    action(1, 1, "fire", "P2", 0),
    action(2, 2, "fire", "P1", 5),
    action(3, 2, "medical-home", "A1", 3),
    action(4, 2, "medical-home", "A0", 9),
    action(5, 1, "medical-home", "A0", 1, "in-progress"),
    action(6, 3, "fire", "P1", 1, "finished"),
    { ...action(7, 1, "fire", "P1", 0), plannedAt: "2026-03-01T13:00:00.000Z" },
  ],
});

const NOW_MS = Date.parse("2026-03-01T12:10:00Z");

const keysOf = (service) =>
  queueOf(world, lookups, NOW_MS, service).map(({ rows }) => rows.map(({ key }) => key).join());

it("orders by urgency across services, and then by waiting time", () => {
  expect(keysOf()).toEqual(["call 7", "action 4,action 3,action 2,action 1", "action 5", "action 7", "incident 3"]);
});

it("shows one service its own actions, and what is nobody's yet", () => {
  expect(keysOf("fire")).toEqual(["call 7", "action 2,action 1", "", "action 7", "incident 3"]);
});

it("brings a planned action into the queue when it is due, as having waited since then", () => {
  const [, pending] = queueOf(world, lookups, Date.parse("2026-03-01T13:00:00Z"), "fire");
  expect(pending.rows.map(({ key }) => key)).toEqual(["action 2", "action 7", "action 1"]);
});

it("marks an incident on the map by its most pressing action that still waits", () => {
  const labels = (service) => scenesOf(world, lookups, NOW_MS, {}, service).map(({ label }) => label);
  expect([labels(), labels("fire")]).toEqual([
    ["#1 P2", "#2 A0", "#3"],
    ["#1 P2", "#2 P1"],
  ]);
});

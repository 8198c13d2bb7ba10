import { worldOf } from "@gripboard/contract";
import { expect, it } from "vitest";
import { createLookupIndex } from "../../../server/lookups.ts";
import { alertsOf } from "./alerts.ts";

const lookups = createLookupIndex(
  {
    priorities: [
      { code: "P1", urgency: 1, waitSeconds: 30, active: true },
      { code: "P2", urgency: 2, waitSeconds: 180 },
    ],
    "call-types": [],
    "action-kinds": [],
    scales: [],
  },
  "en",
);
const at = (seconds) => new Date(seconds * 1000).toISOString();
const north = (degrees) => ({ type: "Point", coordinates: [5, 52 + degrees] });

function kindsAt(seconds, picture, fix) {
  const positions = new Map(fix ? [[1, fix]] : []);
  const timers = { callWaitSeconds: 60, moveWaitSeconds: 60, silenceSeconds: 300 };
  return alertsOf({ world: worldOf(picture), positions, approaches: [], timers, nowMs: seconds * 1000 }, lookups).map(
    ({ kind }) => kind,
  );
}

it("flags a call after the set time, and an action after its priority's, counted from when it is due", () => {
  const calls = [{ id: 1, state: "unprocessed", receivedAt: at(0) }];
  const actions = [{ id: 1, state: "pending", priority: "P2", raisedAt: at(0), plannedAt: at(100) }];
  expect([60, 61, 280, 281].map((seconds) => kindsAt(seconds, { calls, actions }))).toEqual([
    [],
    ["call"],
    ["call"],
    ["call", "action"],
  ]);
});

it("flags an assigned team that is still at its station after its turn-out time, whatever it has reported", () => {
  const job = (status) => ({
    teams: [{ id: 1, status, statusAt: at(0), assignmentId: 1 }],
    assignments: [{ id: 1, assignedAt: at(0), turnOutSeconds: 45, origin: north(0) }],
  });
  const fix = (degrees) => ({ location: north(degrees), observedAt: at(100) });
  expect(kindsAt(105, job("en-route"), fix(0.0001))).toEqual([]);
  expect(kindsAt(106, job("en-route"), fix(0.0001))).toEqual(["notMoving"]);
  expect(kindsAt(106, job("assigned"), fix(0.001))).toEqual([]);
  expect([kindsAt(106, job("assigned")), kindsAt(106, job("en-route"))]).toEqual([["notMoving"], []]);
});

it("flags a team that is out and has sent neither a fix nor a status", () => {
  const silent = (seconds, status) =>
    kindsAt(seconds, { teams: [{ id: 1, status, statusAt: at(0) }] }, { observedAt: at(50) });
  expect([silent(350, "on-scene"), silent(351, "on-scene"), silent(999, "at-station")]).toEqual([[], ["silent"], []]);
});

it("lists what is urgent first, gives a surge's jobs its own time and one line, and leaves out what is held", () => {
  const job = (id, priority, seconds, more) => ({
    id,
    incidentId: id,
    state: "pending",
    priority,
    raisedAt: at(seconds),
    ...more,
  });
  const storm = {
    surges: [{ id: 1, waitSeconds: 3600 }],
    incidents: [1, 2, 3].map((id) => ({ id, surgeId: 1, gripLevel: 0 })),
    actions: [job(1, "P2", 0), job(2, "P2", 0), job(3, "P1", 500), job(4, "P2", 0, { heldAt: at(1) })],
  };
  expect([kindsAt(3600, storm), kindsAt(3601, storm)]).toEqual([["action"], ["action", "surge"]]);
});

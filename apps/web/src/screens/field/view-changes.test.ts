import { expect, it } from "vitest";
import { effectOf } from "./view-changes.ts";

const at = (lon) => ({ type: "Point", coordinates: [lon, 52] });

const view = {
  team: { id: 4, assignmentId: 6, position: { location: at(5) }, assumedPosition: null },
  job: {
    incident: { id: 2, location: at(5), hazards: null, reports: [], actions: [{ id: 3, priority: "P2" }], calls: [] },
    approach: null,
    plans: [{ id: 8 }],
    water: [{ id: 11 }],
    riskObjects: [],
  },
  measurements: [],
  exposures: [],
  drawings: [],
  signal: null,
};

const effect = (event, id, data = {}) => effectOf(view, { event, entity: event.split(".")[0], id, data });

const plumeAt = (lon) => {
  const ring = [
    [lon, 52],
    [lon + 0.01, 52],
    [lon, 52.01],
    [lon, 52],
  ];
  return { contours: [{ level: 1, ppm: 30, reachM: 700, geometry: { type: "Polygon", coordinates: [ring] } }] };
};

it("takes a report, a hazard and a priority from the change itself", () => {
  const report = { id: 1, text: "Roof is out" };
  expect(effect("report.made", 1, report).job.incident.reports).toEqual([report]);
  expect(effect("incident.edited", 2, { hazards: "Gas" }).job.incident.hazards).toBe("Gas");
  expect(effect("action.edited", 3, { priority: "P1" }).job.incident.actions).toEqual([{ id: 3, priority: "P1" }]);
});

it.each([
  ["a note", "never", "note.written", 1],
  ["another team's signal", "never", "signal.raised", 1, { teamId: 5 }],
  ["its own signal", "now", "signal.raised", 1, { teamId: 4 }],
  ["a plume 70 km away", "never", "plume.made", 1, plumeAt(6.03)],
  ["a plume nearby", "now", "plume.made", 1, plumeAt(5.1)],
  ["an item of a plan elsewhere", "never", "plan.item-saved", 9],
  ["an item of a plan at its scene", "now", "plan.item-saved", 8],
  ["a plan that may have been put in use", "soon", "plan.edited", 9],
  ["a hydrant elsewhere", "never", "place.edited", 12, { capacityLPerMin: 900 }],
  ["a hydrant that it lists", "now", "place.edited", 11, { capacityLPerMin: 900 }],
  ["a new place near its scene", "now", "place.added", 13, { location: at(5.001) }],
  ["another team's progress", "soon", "assignment.advanced", 7],
  ["the end of its own job", "now", "assignment.ended", 6],
  ["its incident's new place", "now", "incident.edited", 2, { location: at(5.1) }],
])("fetches the job for %s: %s", (_, when, ...change) => {
  expect(effect(...change)).toBe(when);
});

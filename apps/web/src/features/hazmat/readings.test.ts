import { expect, it } from "vitest";
import { verdictOf } from "./readings.ts";

it.each([
  ["open", { completedAt: null }],
  ["zero", { results: { "gas-tube": 0 }, level: 0 }],
  ["unmeasured", { omissions: { "gas-tube": "No tubes" } }],
  ["unmeasured", { results: { explosion: 0 }, omissions: { "gas-tube": "No tubes" } }],
  ["below", { results: { "gas-tube": 4 }, level: 0 }],
  ["unrated", { results: { "gas-tube": 4 } }],
  ["alarm", { results: { "gas-tube": 40, explosion: 30 }, level: 1, alarms: ["explosion"] }],
  ["death", { results: { "gas-tube": 2000 }, level: 3, alarms: ["gas-tube"] }],
])("calls it %s for %j", (verdict, outcome) => {
  const nothing = { completedAt: "2026-03-01T12:00:00Z", results: {}, omissions: {}, level: null, alarms: [] };
  expect(verdictOf({ ...nothing, ...outcome })).toBe(verdict);
});

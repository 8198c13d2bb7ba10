import { expect, it } from "vitest";
import { jobChangeSince, summariseJob } from "./job-changes.ts";

const LOOKUPS = {
  "plan-symbols": [
    { code: "asbestos", family: "threat" },
    { code: "entrance", family: "access" },
  ],
};

const propane = { kind: "substance", unNumber: "1978", quantity: 900, unit: "kg" };

const summaryWith = (...items) =>
  summariseJob(
    { incident: {}, action: { priority: "P1" }, assignment: { id: 1 }, riskObjects: [], plans: [{ id: 1, items }] },
    LOOKUPS,
  );

const changeTo = (...items) => jobChangeSince(summaryWith(propane), summaryWith(...items));

it("rings for a threat that is added to a plan, and for another quantity", () => {
  const hazards = { kind: "changed", topics: ["hazards"] };
  expect(changeTo(propane, { kind: "symbol", type: "asbestos" })).toEqual(hazards);
  expect(changeTo({ ...propane, quantity: 9000 })).toEqual(hazards);
});

it("stays quiet for a symbol that is no threat", () => {
  expect(changeTo(propane, { kind: "symbol", type: "entrance" })).toBeUndefined();
});
